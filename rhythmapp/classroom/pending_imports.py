"""Holding a file between its preview and its import."""

from datetime import timedelta

from django.utils import timezone

from rhythmapp.accounts.models import User
from rhythmapp.classroom.models import PendingImport

_LIFETIME = timedelta(hours=6)


def hold(*, owner: User, kind: PendingImport.Kind, data: bytes) -> PendingImport:
    """A teacher has one of each kind, which bounds what abandoned previews can store."""
    PendingImport.objects.filter(owner=owner, kind=kind).delete()
    return PendingImport.objects.create(owner=owner, kind=kind, data=data)


def claim(pending: PendingImport) -> bool:
    """Whether the caller may import it: of two clicks on the button, only one deletes the row."""
    deleted, _by_model = PendingImport.objects.filter(pk=pending.pk).delete()
    return deleted > 0


def forget_abandoned() -> None:
    PendingImport.objects.filter(created_at__lt=timezone.now() - _LIFETIME).delete()
