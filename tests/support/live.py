"""Fixtures for tests against one running site, which the whole test session shares."""

import pytest
from django.conf import global_settings
from django.db import connection
from django.test import Client

from tests.support.sites import SECRET_KEY, Site, site_environment


class LiveSite(Site):
    def sign_in(self, page, user):
        """Give a browser page the session of `user`, without the sign-in form."""
        client = Client()
        client.force_login(user)
        session = client.cookies["sessionid"].value
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": self.url}])


@pytest.fixture(scope="session")
def _running_site(tmp_path_factory):
    data_dir = tmp_path_factory.mktemp("live") / "data"
    env = site_environment(data_dir, SECRET_KEY=SECRET_KEY, THROTTLE_FACTOR=100)
    with LiveSite(env=env) as site:
        yield site


@pytest.fixture
def live_site(request, _running_site, settings, django_db_blocker):
    """The site. During the test, the ORM, storage and jobs of this process are the site's own.

    Rows stay until the session ends, so give users names that no other test takes.
    """
    assert not request.node.get_closest_marker("django_db"), "live_site has its own database"
    assert not {"db", "transactional_db"} & {*request.fixturenames}, (
        "live_site has its own database"
    )
    site = _running_site
    settings.DATA_DIR = site.data_dir
    settings.MEDIA_ROOT = site.data_dir / "media"
    settings.SECRET_KEY = SECRET_KEY
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    logged = len(site.log())
    test_database = connection.settings_dict["NAME"]
    with django_db_blocker.unblock():
        connection.close()
        connection.settings_dict["NAME"] = str(site.data_dir / "db.sqlite3")
        yield site
        connection.close()
        connection.settings_dict["NAME"] = test_database
    print(site.log()[logged:])  # pytest shows it when the test fails
