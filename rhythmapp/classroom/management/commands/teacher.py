"""Let an account teach, or take that away; with no name, list the teachers."""

from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import CommandError

from rhythmapp.accounts.models import User
from rhythmapp.classroom.cards import new_password
from rhythmapp.ops.database import SiteCommand


class Command(SiteCommand):
    help = __doc__

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username", nargs="?", metavar="USERNAME")
        action = parser.add_mutually_exclusive_group()
        action.add_argument(
            "--create", action="store_true", help="make the account, and print its password"
        )
        action.add_argument("--revoke", action="store_true", help="take the role away")

    def handle(self, *, username: str | None, create: bool, revoke: bool, **options: Any) -> None:
        if username is None:
            if create or revoke:
                raise CommandError("Give a user name.", returncode=2)
            for teacher in User.objects.filter(is_teacher=True).order_by("username"):
                self.stdout.write(teacher.username)
        elif create:
            self._create(username)
        else:
            self._set_role(username, is_teacher=not revoke)

    def _create(self, username: str) -> None:
        user, password = User(username=username, is_teacher=True), new_password()
        user.set_password(password)
        try:
            user.full_clean()
        except ValidationError as error:
            raise CommandError(error.messages[0]) from error
        user.save()
        self.stdout.write(f"{user.username} is a teacher. Password: {password}")

    def _set_role(self, username: str, *, is_teacher: bool) -> None:
        try:
            user = User.objects.get_by_natural_key(username)
        except User.DoesNotExist as error:
            hint = " Add --create to make it." if is_teacher else ""
            raise CommandError(f"There is no account called {username}.{hint}") from error
        user.is_teacher = is_teacher
        if is_teacher:
            user.created_by = None  # the account is its owner's alone from now on
        user.save(update_fields=["is_teacher", "created_by"])
        self.stdout.write(f"{user.username} is {'a' if is_teacher else 'no longer a'} teacher.")
