"""What research adds to the pages and the rules of the apps below it."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from rhythmapp.accounts import extensions as accounts
from rhythmapp.accounts.models import User
from rhythmapp.practice import extensions as practice
from rhythmapp.practice.models import Attempt
from rhythmapp.research.consent import standing_of
from rhythmapp.research.corpus import index_attempt
from rhythmapp.research.export.log import drop_items, remove_exports
from rhythmapp.research.models import Consent, ExportItem, Participant


def register() -> None:
    accounts.nav_links.register(_nav_links, order=70)
    accounts.account_sections.register(_account_section)
    accounts.download_parts.register(_download_parts)
    accounts.before_user_deleted.register(_remove_own_exports)
    practice.analysis_stored.register(index_attempt)
    practice.before_attempts_deleted.register(_drop_from_exports)


def _nav_links(request: HttpRequest) -> Iterator[accounts.NavLink]:
    if isinstance(request.user, User) and request.user.is_researcher:
        yield accounts.NavLink(_("Research"), reverse("research:recordings"), "flask")


def _account_section(request: HttpRequest) -> accounts.Section | None:
    if not isinstance(request.user, User):
        return None
    return accounts.Section("research/account.html", {"standing": standing_of(request.user)})


def _download_parts(user: User) -> Iterator[tuple[str, object]]:
    details = ("speaker", "labeller", "first_language", "age_band", "level")
    participants = Participant.objects.filter(user=user)
    if participant := participants.values(*details, "says_minor", "marked_minor").first():
        consents = [
            {
                "kind": consent.kind,
                "version": consent.text.version,
                "text": consent.text.text,
                "own_sentences": consent.own_sentences,
                "given_at": consent.given_at.isoformat(),
                "ended_at": consent.ended_at and consent.ended_at.isoformat(),
            }
            for consent in Consent.objects.filter(participant__user=user).select_related("text")
        ]
        yield "research.json", {**participant, "consents": consents}


def _remove_own_exports(user: User) -> None:
    remove_exports(user.exports.all())


def _drop_from_exports(attempts: QuerySet[Attempt]) -> None:
    drop_items(ExportItem.objects.filter(recording__attempt__in=attempts))
