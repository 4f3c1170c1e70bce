"""The roles, and the form of a row in the tables."""

from collections.abc import Callable
from dataclasses import dataclass, field

NOBODY = frozenset()
ANONYMOUS = frozenset({"anonymous"})
GUEST = frozenset({"guest"})
STUDENT = frozenset({"student"})  # has handed in work, practised in private, and consented
CLASSMATE = frozenset({"classmate"})
OUTSIDER = frozenset({"outsider"})  # a learner who is in no class
TEACHER = frozenset({"teacher"})  # made the class, its exercises and the student's account
CO_TEACHER = frozenset({"co_teacher"})
OTHER_TEACHER = frozenset({"other_teacher"})  # has the student in another class
RESEARCHER = frozenset({"researcher"})  # made the export
OTHER_RESEARCHER = frozenset({"other_researcher"})

STUDENTS = STUDENT | CLASSMATE
CLASS_TEACHERS = TEACHER | CO_TEACHER
TEACHERS = CLASS_TEACHERS | OTHER_TEACHER
RESEARCHERS = RESEARCHER | OTHER_RESEARCHER
SIGNED_IN = STUDENTS | OUTSIDER | TEACHERS | RESEARCHERS
EVERYONE = SIGNED_IN | ANONYMOUS | GUEST


@dataclass(frozen=True)
class Rule:
    """Who may use each method of a route. Everyone else must be refused, and change nothing.

    `args` names attributes of the world, whose primary keys (or values) fill the address.
    `data` makes the request's body from the world.
    """

    route: str
    args: str = ""
    get: frozenset = NOBODY
    post: frozenset = NOBODY
    patch: frozenset = NOBODY
    delete: frozenset = NOBODY
    data: Callable = field(default=lambda world: {})
    json: bool = False
    status: int | None = None  # the answer to those allowed, if it is not a success
