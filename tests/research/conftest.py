import itertools

import pytest
from django.core.management import call_command

from rhythmapp.classroom.classes import create_class
from rhythmapp.classroom.models import Assignment, Submission, Task
from tests.support.corpus import person


@pytest.fixture
def researcher(db):
    return person(is_researcher=True)


@pytest.fixture
def classroom(db):
    return create_class(teacher=person(is_teacher=True), name="Tuesday group")


@pytest.fixture
def hand_in(classroom):
    """A function that makes a recording a submission in the class."""

    def submit(recording):
        attempt = recording.attempt
        classroom.students.add(attempt.user)
        assignment = Assignment.objects.create(classroom=classroom, title="Week 1")
        task = Task.objects.create(
            assignment=assignment, exercise=attempt.version.exercise, position=0
        )
        return Submission.objects.create(task=task, student=attempt.user, attempt=attempt)

    return submit


@pytest.fixture
def export_folder(db, tmp_path):
    """A function that runs `rhythmapp export` and gives the folder."""
    numbers = itertools.count()

    def export(*options):
        folder = tmp_path / f"export-{next(numbers)}"
        call_command("export", folder, *options)
        return folder

    return export
