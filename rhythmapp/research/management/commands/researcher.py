"""Grant or revoke the researcher role, or list who has it."""

import argparse
from typing import Any

from django.core.management import CommandError

from rhythmapp.accounts.models import User
from rhythmapp.ops.database import SiteCommand
from rhythmapp.research.access import set_researcher


class Command(SiteCommand):
    help = __doc__

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument("username", nargs="?", help="an existing account")
        parser.add_argument("--revoke", action="store_true", help="also removes their exports")

    def handle(self, *, username: str | None, revoke: bool, **options: Any) -> None:
        if username is None:
            if revoke:
                raise CommandError("Name the account.", returncode=2)
            for user in User.objects.filter(is_researcher=True).order_by("username"):
                self.stdout.write(user.username)
            return
        try:
            user = User.objects.get_by_natural_key(username)
        except User.DoesNotExist:
            message = f"There is no account {username!r}. They can sign up on the site."
            raise CommandError(message, returncode=2) from None
        set_researcher(user=user, granted=not revoke)
        state = "no longer" if revoke else "now"
        self.stderr.write(f"{user.username} is {state} a researcher.", style_func=str)
