"""A large class with made-up scores, written in bulk: for query counts and the benchmark."""

import random
import uuid
from datetime import timedelta

from django.utils import timezone

from rhythmapp.accounts.models import User
from rhythmapp.classroom.models import Membership, Submission
from rhythmapp.practice.models import Attempt
from tests.support.classes import new_assignment, new_class

_TEXTS = (
    "We stayed at a hotel.",
    "She wants a banana for breakfast.",
    "Are you coming to the party?",
    "I forgot my umbrella again.",
    "The computer is on the table.",
)
_MISSES = (["ho·tel", 1, 0], ["ba·na·na", 1, 0], ["to", None, 0], ["um·brel·la", 1, 0])


def crowded_class(teacher, *, students, exercises, tries):
    rng, now = random.Random(0), timezone.now()
    classroom = new_class(teacher, name=f"Class of {students}")
    users = User.objects.bulk_create(
        User(username=uuid.uuid4().hex, name=f"Student {number}") for number in range(students)
    )
    Membership.objects.bulk_create(Membership(classroom=classroom, student=user) for user in users)
    ability = {user: rng.gauss(62, 12) for user in users}
    for week, first in enumerate(range(0, exercises, len(_TEXTS)), start=1):
        opens_at = now - timedelta(weeks=exercises // len(_TEXTS) - week + 2)
        assignment = new_assignment(
            classroom,
            _TEXTS[: exercises - first],
            title=f"Week {week}",
            opens_at=opens_at,
            due_at=opens_at + timedelta(days=7),
        )
        submissions = [
            _submission(task, user, ability[user] + 2 * week + 3 * number, rng)
            for task in assignment.tasks.select_related("assignment", "exercise")
            for user in users
            for number in range(tries)
        ]
        Attempt.objects.bulk_create(submission.attempt for submission in submissions)
        Submission.objects.bulk_create(submissions)
    return classroom


def _submission(task, user, expected, rng):
    score = min(100, max(0, round(rng.gauss(expected, 7))))
    at = task.assignment.opens_at + timedelta(days=rng.uniform(0, 7.3))
    attempt = Attempt(
        user=user, version_id=task.exercise.current_id, status="done", outcome="ok", rhythm=score
    )
    misses = rng.sample(_MISSES, 1) if score < 65 else []
    return Submission(
        task=task,
        student=user,
        attempt=attempt,
        submitted_at=at,
        machine_score=score,
        misses=misses,
    )
