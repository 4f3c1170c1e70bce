import re

import pytest
from django.conf import global_settings
from django.contrib.auth import authenticate
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from rest_framework.authtoken.models import Token

from rhythmapp.accounts.models import User
from rhythmapp.classroom.classes import add_co_teacher
from rhythmapp.classroom.rosters import import_roster, read_roster
from rhythmapp.classroom.tables.errors import TableError
from tests.support.classes import new_class, new_user


def enrol(classroom, text, teacher=None):
    who = {"classroom": classroom, "teacher": teacher or classroom.owner}
    return import_roster(entries=read_roster(text.encode(), **who).entries, **who)


@pytest.mark.parametrize(
    "text",
    [
        "Zoë Li",
        "Class 7B\n\nSTUDENT NAME;E-mail\nZoë Li;z@example.org",
        "Surname,First_Name\nLi,Zoë",
        "Name\tSurname\nZoë\tLi",
        "Name,First name\nLi,Zoë",
        "Name,First name\nZoë Li,Zoë",
    ],
)
def test_names_come_from_the_usual_columns(classroom, text):
    [card] = enrol(classroom, text)
    assert card.student.name == "Zoë Li"
    assert re.fullmatch(r"zoe\d{3}", card.student.username)


def test_a_card_signs_in_and_its_hash_is_then_full_strength(classroom, settings):
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    [card] = enrol(classroom, "王伟")
    student = authenticate(username=card.student.username, password=card.password)
    assert (student.created_by, student.time_zone) == (classroom.owner, "Asia/Tokyo")
    assert int(student.password.split("$")[1]) >= 1_000_000


def test_importing_again_adds_only_newcomers_even_namesakes(classroom):
    assert len(enrol(classroom, "Kim Lee\nKim Lee\nAna")) == 2
    cards = enrol(classroom, "Kim Lee\nKim Lee\nKim Lee\nana\nOmar")
    assert [card.student.name for card in cards] == ["Kim Lee", "Omar"]
    assert classroom.students.count() == 6
    assert [len(enrol(classroom, name)) for name in ("Sam O’Brien", "Sam O'Brien")] == [1, 0]


def test_a_teachers_own_account_is_reused_in_another_class(classroom, teacher):
    [card] = enrol(classroom, "name,username\nOmar,Omar7")
    second = new_class(teacher)
    assert enrol(second, "name,username\nOmar,omar7") == []
    assert second.students.get().check_password(card.password)


def test_a_list_cannot_claim_another_persons_account(classroom):
    new_user("Stranger", username="Stranger")
    before = User.objects.count()
    with pytest.raises(TableError) as caught:
        enrol(classroom, "name,username\nA,fine\nB,stranger\nC,fine\nD,a b\n")
    assert [problem[:7] for problem in caught.value.problems] == ["Line 3:", "Line 4:", "Line 5:"]
    assert User.objects.count() == before


def test_a_name_taken_after_the_check_leaves_nothing_half_done(classroom, teacher):
    who = {"classroom": classroom, "teacher": teacher}
    entries = read_roster(b"name,username\nA,first\nB,second", **who).entries
    new_user("Quick", username="SECOND")
    with pytest.raises(TableError):
        import_roster(entries=entries, **who)
    assert not User.objects.filter(username="first").exists()


def test_the_page_lets_the_teacher_overrule_the_code_page_and_prints_cards(as_, classroom):
    client, url = as_(classroom.owner), reverse("classroom:import-roster", args=[classroom.pk])
    preview = client.post(url, {"file": SimpleUploadedFile("7b.csv", "Erdős".encode("cp1250"))})
    again = {"pending": preview.context["pending"].pk, "encoding": "cp1250"}
    assert "Erdős" in client.post(url, again).text

    page = client.post(url, again | {"confirm": ""})
    [password] = re.findall("data-password>(.*?)<", page.text)
    assert classroom.students.get(name="Erdős").check_password(password)
    assert "no-store" in page["Cache-Control"]


def reset(client, classroom, student):
    return client.post(reverse("classroom:reset-password", args=[classroom.pk, student.pk]))


def test_a_reset_ends_the_old_password_sessions_and_tokens(as_, classroom):
    [old] = enrol(classroom, "Omar")
    session = as_(old.student)
    Token.objects.create(user=old.student)
    [new] = reset(as_(classroom.owner), classroom, old.student).context["cards"]
    assert authenticate(username=old.student.username, password=new.password) == old.student
    assert authenticate(username=old.student.username, password=old.password) is None
    assert session.get(reverse("classroom:homework")).status_code == 302
    assert Token.objects.count() == 0


@pytest.mark.parametrize("case", ["self-made", "colleague's", "is_teacher", "is_researcher"])
def test_a_teacher_cannot_take_over_an_account(as_, classroom, teacher, colleague, ana, case):
    add_co_teacher(classroom=classroom, username="lind")
    changes = {"self-made": {}, "colleague's": {"created_by": colleague}}
    User.objects.filter(pk=ana.pk).update(**changes.get(case, {"created_by": teacher, case: True}))
    client = as_(teacher)
    assert reset(client, classroom, ana).status_code == 403
    assert (
        client.post(reverse("classroom:reprint-cards", args=[classroom.pk])).context["cards"] == []
    )
    assert authenticate(username="ana", password="her own password") == ana


def test_only_unused_cards_are_replaced(as_, classroom):
    used, unused = enrol(classroom, "Omar\nPia")
    as_(used.student)
    page = as_(classroom.owner).post(reverse("classroom:reprint-cards", args=[classroom.pk]))
    assert [card.student for card in page.context["cards"]] == [unused.student]
