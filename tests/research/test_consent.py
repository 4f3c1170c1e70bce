import io

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from rhythmapp.accounts.extensions import download_parts
from rhythmapp.research.consent import current_text, standing_of
from rhythmapp.research.corpus import corpus
from rhythmapp.research.models import Consent
from tests.support.corpus import person, record, say_yes, speaker

pytestmark = pytest.mark.django_db
CONSENT = reverse("research:consent")
YES = {"version": 1, "minor": "no", "agree": "on"}


def test_sharing_is_off_until_the_learner_says_yes_and_after_they_stop(as_):
    learner = person()
    recording, client = record(learner), as_(learner)
    assert "You do not share" in client.get(CONSENT).text
    client.post(CONSENT, {"version": 1, "minor": "no"})
    assert list(corpus()) == []
    assert "You share" in client.post(CONSENT, YES | {"first_language": "yue"}, follow=True).text
    assert list(corpus()) == [recording]
    pseudonym = standing_of(learner).participant.speaker
    client.post(reverse("research:withdraw"))
    assert list(corpus()) == []
    assert standing_of(learner).participant.first_language == ""
    client.post(CONSENT, YES)
    assert corpus().get().participant.speaker == pseudonym
    assert [consent.ended_at is None for consent in Consent.objects.all()] == [False, True]


def test_an_adults_yes_with_a_childs_age_is_refused(as_):
    response = as_(person()).post(CONSENT, YES | {"age_band": "13-17"})
    assert "does not match" in response.text
    assert not Consent.objects.exists()


def test_a_minor_needs_their_own_yes_and_a_guardians(as_, classroom):
    child = person()
    classroom.students.add(child)
    recording = record(child)

    def teacher_says(action):
        answer = {"student": child.pk, "version": current_text().version, "action": action}
        url = reverse("research:class-consent", args=[classroom.pk])
        return as_(classroom.owner).post(url, answer, follow=True)

    assert "Guardian said yes" in teacher_says("record").text
    assert list(corpus()) == []
    say_yes(child, minor=True)
    assert list(corpus()) == [recording]
    assert standing_of(child).guardian.recorded_by == classroom.owner
    teacher_says("withdraw")
    say_yes(child, minor=False)
    assert list(corpus()) == []
    assert not standing_of(child).is_sharing
    teacher_says("adult")
    assert list(corpus()) == [recording]
    teacher_says("minor")
    assert list(corpus()) == []


def test_a_teacher_speaks_only_for_their_own_students(as_, classroom):
    stranger = speaker(minor=True)
    url = reverse("research:class-consent", args=[classroom.pk])
    answer = {"student": stranger.pk, "version": 1, "action": "record"}
    assert as_(classroom.owner).post(url, answer).status_code == 404
    classroom.students.add(stranger)
    assert as_(person(is_teacher=True)).post(url, answer).status_code == 404
    assert as_(stranger).post(url, answer).status_code == 404
    assert standing_of(stranger).guardian is None


def test_a_new_text_is_a_new_version(as_, tmp_path):
    early = speaker()
    recording = record(early)
    (tmp_path / "text").write_bytes("New <b>terms</b> – read them.\r\n".encode("utf-16"))
    call_command("consent_text", tmp_path / "text")
    call_command("consent_text", tmp_path / "text")
    assert (current_text().version, standing_of(early).own.text_id) == (2, 1)
    assert list(corpus()) == [recording]
    late = as_(person())
    assert "New &lt;b&gt;terms&lt;/b&gt; – read them." in late.get(CONSENT).text
    assert late.post(CONSENT, YES).status_code == 409
    assert Consent.objects.count() == 1
    call_command("consent_text", tmp_path / "text", "--ask-again")
    assert list(corpus()) == []
    (tmp_path / "text").write_text(" \n")
    with pytest.raises(CommandError, match="empty"):
        call_command("consent_text", tmp_path / "text")


def test_a_learner_can_download_their_consents():
    learner = speaker(level="B1")
    parts = dict(part for hook in download_parts for part in hook(learner))
    assert parts["research.json"]["level"] == "B1"
    assert [consent["text"] for consent in parts["research.json"]["consents"]] == [
        current_text().text
    ]


def test_only_the_command_grants_the_role(as_, classroom):
    user = person(username="Ada", created_by=classroom.owner, is_teacher=True)
    client, page = as_(user), reverse("research:recordings")
    assert client.get(page).status_code == 404
    call_command("researcher", "ada")
    user.refresh_from_db()
    assert (client.get(page).status_code, user.created_by) == (200, None)
    call_command("researcher", stdout=(listed := io.StringIO()))
    assert listed.getvalue() == "Ada\n"
    call_command("researcher", "ada", "--revoke")
    assert client.get(page).status_code == 404
    with pytest.raises(CommandError, match="no account 'bob'"):
        call_command("researcher", "bob")
