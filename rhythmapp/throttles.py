"""Limits on how often, shared by all web processes. `settings.THROTTLES` holds the rates.

A scope limits one subject (a user name, a user, a visitor); `<scope>-address` limits a network
address, far more loosely. Call these outside transactions, whose rollback would undo the count.
"""

import ipaddress
import math
from collections.abc import Iterator
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import ngettext

from rhythmapp.ops.models import Tally
from rhythmapp.refusals import Refusal


def check(request: HttpRequest, scope: str, subject: object = None) -> None:
    """Raise a `Refusal` (429) if the subject or the address has used up its allowance."""
    now = timezone.now()
    for key, limit, _seconds in _allowances(request, scope, subject):
        if spent := Tally.objects.filter(key=key, until__gt=now, count__gte=limit).first():
            raise _too_often(math.ceil((spent.until - now).total_seconds()))


def count(request: HttpRequest, scope: str, subject: object = None) -> None:
    """Count one event, such as a wrong password."""
    now = timezone.now()
    with transaction.atomic():
        for key, _limit, seconds in _allowances(request, scope, subject):
            current = Tally.objects.filter(key=key, until__gt=now)
            if not current.update(count=F("count") + 1):
                Tally.objects.filter(key=key, until__lte=now).delete()
                fresh = Tally(key=key, until=now + timedelta(seconds=seconds))
                Tally.objects.bulk_create([fresh], ignore_conflicts=True)
                current.update(count=F("count") + 1)


def spend(request: HttpRequest, scope: str, subject: object = None) -> None:
    """`check`, then `count`: for events that count whether or not they succeed."""
    check(request, scope, subject)
    count(request, scope, subject)


def client_address(request: HttpRequest) -> str:
    """The address that our own outermost proxy saw; for IPv6, its /64 network."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    hops = [hop.strip() for hop in forwarded if hop.strip()] + [request.META["REMOTE_ADDR"]]
    nearest: str = hops[max(len(hops) - 1 - settings.PROXIES, 0)]
    try:
        address = ipaddress.IPv6Address(nearest)
    except ValueError:
        return nearest
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))


def _allowances(
    request: HttpRequest, scope: str, subject: object
) -> Iterator[tuple[str, float, int]]:
    for name, who in (f"{scope}-address", client_address(request)), (scope, subject):
        if who is not None:
            limit, seconds = settings.THROTTLES[name]
            # Hashed, so that the table holds neither addresses nor passwords typed as names.
            key = salted_hmac(name, ascii(str(who)), algorithm="sha256").hexdigest()
            yield key, limit * settings.THROTTLE_FACTOR, seconds


def _too_often(seconds: int) -> Refusal:
    minutes = math.ceil(seconds / 60)
    message = ngettext(
        "Too many tries. Please wait %(minutes)d minute.",
        "Too many tries. Please wait %(minutes)d minutes.",
        minutes,
    ) % {"minutes": minutes}
    return Refusal("throttled", message, status=429, retry_after=seconds)
