import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command
from django.urls import reverse

from rhythmapp.accounts.services import delete_user
from rhythmapp.classroom.classes import add_co_teacher
from rhythmapp.classroom.models import Classroom
from tests.support.classes import new_user, submit

JOIN = reverse("classroom:join")


def url(name, *objects):
    return reverse(f"classroom:{name}", args=[one.pk for one in objects])


def link(classroom):
    return reverse("classroom:join-link", args=[classroom.code])


def test_a_typed_code_asks_and_then_joins(as_, classroom):
    newcomer = new_user("Cy")
    client = as_(newcomer)
    page = client.post(JOIN, {"code": f" {classroom.spaced_code.lower()} "}, follow=True)
    assert "Teacher: Ms Okafor" in page.text
    assert newcomer not in classroom.students.all()
    client.post(link(classroom))
    assert newcomer in classroom.students.all()


def test_the_link_uses_the_address_that_phones_can_reach(as_, classroom, settings):
    settings.SITE_URL = "https://rhythm.example.org"
    page = as_(classroom.owner).get(url("poster", classroom))
    assert page.context["link"] == f"https://rhythm.example.org/join/{classroom.code}/"


@pytest.mark.parametrize("action", ["change-code", "archive"])
def test_an_old_link_stops_working(as_, classroom, action):
    as_(classroom.owner).post(url(action, classroom))
    assert as_(new_user("Cy")).post(link(classroom)).status_code == 404
    assert classroom.students.count() == 2


def test_guessing_codes_is_throttled_for_the_guesser_alone(as_, classroom, settings):
    guesser = as_(new_user("Cy"))
    for _ in range(settings.THROTTLES["join"][0]):
        assert "No class has this code" in guesser.post(JOIN, {"code": "BBBBBBBB"}).text
    assert guesser.get(link(classroom)).status_code == 429
    assert "Join the class" in as_(new_user("Di")).get(link(classroom)).text


def test_an_archived_class_hides_its_work_until_it_is_brought_back(as_, classroom, task, ana):
    teacher, student = as_(classroom.owner), as_(ana)
    teacher.post(url("archive", classroom))
    assert student.get(url("homework")).context["due"] == []
    teacher.post(url("archive", classroom), {"restore": ""})
    assert [work.assignment for work in student.get(url("homework")).context["due"]] == [
        task.assignment
    ]


def test_a_removed_students_recordings_are_closed_to_the_teacher(as_, classroom, task, ana):
    submission, teacher = submit(ana, task), as_(classroom.owner)
    audio = reverse("practice-api:attempt-audio", args=[submission.attempt_id])
    assert teacher.get(audio).content[:4] == b"RIFF"
    teacher.post(url("remove-student", classroom, ana))
    assert teacher.get(audio).status_code == 404
    assert teacher.get(url("review", submission)).status_code == 404
    assert "Ana" not in teacher.get(url("gradebook-csv", classroom)).text
    assert as_(ana).get(audio).content[:4] == b"RIFF"


def test_only_a_teacher_can_be_a_co_teacher(as_, classroom, teacher, colleague):
    client = as_(teacher)
    for username in "ana", "nobody":
        page = client.post(url("add-teacher", classroom), {"username": username})
        assert "There is no teacher with this user name." in page.text
    client.post(url("add-teacher", classroom), {"username": "Lind"})
    assert set(classroom.teachers.all()) == {teacher, colleague}


def test_a_co_teacher_can_leave_but_not_remove_the_owner(as_, classroom, teacher, colleague):
    add_co_teacher(classroom=classroom, username="lind")
    client = as_(colleague)
    assert client.post(url("remove-teacher", classroom, teacher)).status_code == 403
    client.post(url("remove-teacher", classroom, colleague))
    assert list(classroom.teachers.all()) == [teacher]


def test_a_co_teacher_inherits_the_class_and_its_exercises(classroom, task, colleague, ana):
    add_co_teacher(classroom=classroom, username="lind")
    delete_user(user=classroom.owner)
    assert Classroom.objects.get().owner == colleague
    assert list(colleague.exercises.all()) == [task.exercise]


def test_students_keep_their_recordings_when_their_only_teacher_goes(classroom, task, ana):
    attempt = submit(ana, task).attempt
    delete_user(user=classroom.owner)
    assert Classroom.objects.count() == 0
    assert list(ana.attempts.all()) == [attempt]


def test_the_operator_grants_and_revokes_the_role(as_, classroom, ana, capsys):
    call_command("teacher", "new.one", create=True)
    password = capsys.readouterr().out.split()[-1]
    assert authenticate(username="new.one", password=password).is_teacher
    with pytest.raises(CommandError, match="taken"):
        call_command("teacher", "ANA", create=True)

    call_command("teacher", "ana")
    call_command("teacher", "okafor", revoke=True)
    capsys.readouterr()
    call_command("teacher")
    assert capsys.readouterr().out.split() == ["ana", "new.one"]
    assert as_(classroom.owner).get(url("dashboard", classroom)).status_code == 404
