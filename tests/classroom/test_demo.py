import pytest
from django.contrib.auth import authenticate

from rhythmapp.classroom.classes import join_class
from rhythmapp.classroom.demo import build_demo
from tests.support.classes import new_user


@pytest.mark.django_db
def test_the_sample_class(as_):
    real = new_user("A real person", username="demo-ana", password="mine")
    demo = build_demo(engine="hmm")
    assert {(attempt.status, attempt.outcome) for attempt in demo.attempts} == {("done", "ok")}
    assert all("synthetic" in student.name for student in demo.students)
    page = as_(demo.teacher).get(demo.classroom.get_absolute_url())
    assert "synthetic voices" in page.text
    hardest = page.context["hard_words"][0]
    assert hardest.wanted.replace("·", "").lower() in ("hotel", "banana")  # the planted mistakes

    join_class(classroom=demo.classroom, student=real)
    again = build_demo(engine="hmm")
    assert (again.students, set(again.attempts)) == (demo.students, set(demo.attempts))
    assert len(again.passwords) == len(demo.students) + 1
    for username, password in (again.passwords | {"demo-ana": "mine"}).items():
        assert authenticate(username=username, password=password).username == username
