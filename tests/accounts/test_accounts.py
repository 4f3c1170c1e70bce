import re

import pytest
from django.contrib.auth import get_user
from django.template.loader import render_to_string

from rhythmapp.accounts.models import User
from tests.practice.factories import PASSWORD, make_user

pytestmark = pytest.mark.django_db


def sign_up(client, **changes):
    return client.post("/account/sign-up/", {"username": "Mei", "new_password": PASSWORD} | changes)


def sign_in(client, username, password=PASSWORD, **more):
    return client.post("/account/sign-in/", {"username": username, "password": password} | more)


def test_signing_up_needs_no_email_and_grants_no_role(client):
    assert (
        sign_up(client, time_zone="Asia/Tokyo", is_teacher="on", next="/course/").url == "/course/"
    )
    user = get_user(client)
    assert (user.username, user.time_zone, user.is_teacher) == ("Mei", "Asia/Tokyo", False)


def test_an_unknown_time_zone_does_not_stop_a_sign_up(client):
    sign_up(client, time_zone="Mars/Olympus")
    assert User.objects.get().time_zone == ""


@pytest.mark.parametrize(
    "changes",
    [
        {"username": "MEI"},
        {"username": "two words"},
        {"username": "a\0b"},
        {"new_password": "short"},
        {"new_password": "password"},
        {"email": "nope"},
    ],
)
def test_a_bad_sign_up_names_its_field(client, changes):
    User.objects.create_user("mei")
    page = sign_up(client, **{"username": "new"} | changes)
    assert (list(page.context["form"].errors), User.objects.count()) == (list(changes), 1)


@pytest.mark.parametrize(("name", "typed"), [("mei", "Mei "), ("élodie", "Élodie"), ("Аня", "аня")])
def test_a_phones_capital_letter_does_not_matter(client, name, typed):
    user = User.objects.create_user(name, password=PASSWORD)
    sign_in(client, typed)
    assert get_user(client) == user


@pytest.mark.parametrize("target", ["https://example.org/", "//example.org/", "nonsense"])
def test_signing_in_never_leads_off_the_site(client, target):
    assert sign_in(client, make_user(password=PASSWORD).username, next=target).url == "/"


def test_wrong_passwords_are_throttled_for_one_account_only(client, settings):
    user, classmate = make_user(password=PASSWORD), make_user(password=PASSWORD)
    for _ in range(settings.THROTTLES["sign-in"][0]):
        assert sign_in(client, user.username, "guess").status_code == 200
    assert sign_in(client, user.username.upper()).status_code == 429
    assert sign_in(client, classmate.username).url == "/"


def test_changing_the_password_keeps_one_signed_in(client):
    user = make_user(password=PASSWORD)
    client.force_login(user)
    new = {"new_password1": "another good one", "new_password2": "another good one"}
    assert client.post("/account/password/", new | {"old_password": "x"}).status_code == 200
    assert client.post("/account/password/", new | {"old_password": PASSWORD}).url == "/account/"
    assert get_user(client).check_password("another good one")


def test_a_reset_link_works_once(client, settings, mailoutbox):
    settings.EMAIL_HOST = "mail.example.org"
    user = make_user(password=PASSWORD, email="mei@example.org")
    for address in "nobody@example.org", "Mei@example.org":
        assert client.post("/account/reset/", {"email": address}).url == "/account/sign-in/"
    (mail,) = mailoutbox
    link = re.search(r"http://testserver(\S+)", mail.body)[1]
    new = {"new_password1": "another good one", "new_password2": "another good one"}
    client.post(client.get(link).url, new)
    assert "This link is old" in client.get(link).text
    assert sign_in(client, user.username, "another good one").url == "/"


def test_without_mail_the_reset_page_says_whom_to_ask(client, mailoutbox):
    make_user(password=PASSWORD, email="mei@example.org")
    page = client.post("/account/reset/", {"email": "mei@example.org"})
    assert ("cannot send e-mail" in page.text, mailoutbox) == (True, [])


def test_the_profile_is_saved(client):
    client.force_login(make_user())
    client.post("/account/", {"name": "梅 <b>", "email": "", "time_zone": "Europe/Oslo"})
    assert get_user(client).time_zone == "Europe/Oslo"
    assert "Hello, 梅 &lt;b&gt;!" in client.get("/").text


@pytest.mark.parametrize("template", ["400.html", "403_csrf.html", "500.html"])
def test_error_pages_render_without_a_request(template):
    assert "Go to the home page" in render_to_string(template)
