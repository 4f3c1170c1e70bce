import pytest

from tests.support.classes import new_assignment, new_class, new_user


@pytest.fixture
def teacher(db):
    return new_user("Ms Okafor", username="okafor", is_teacher=True)


@pytest.fixture
def colleague(db):
    return new_user("Mr Lind", username="lind", is_teacher=True)


@pytest.fixture
def ana(db):
    return new_user("Ana", username="ana", password="her own password")


@pytest.fixture
def ben(db):
    return new_user("Ben", username="ben")


@pytest.fixture
def classroom(teacher, ana, ben):
    return new_class(teacher, ana, ben, time_zone="Asia/Tokyo")


@pytest.fixture
def task(classroom):
    return new_assignment(classroom).tasks.get()
