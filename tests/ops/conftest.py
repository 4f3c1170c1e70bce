import pytest

from tests.support.servers import running_backends


@pytest.fixture(scope="session")
def backends():
    with running_backends() as servers:
        yield servers
