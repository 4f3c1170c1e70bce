"""Make a sample class with analysed, consented attempts, and print its passwords."""

from typing import Any

from django.conf import settings

from rhythmapp.classroom.demo import build_demo
from rhythmapp.ops.database import SiteCommand
from rhythmapp.research.demo import add_research


class Command(SiteCommand):
    help = __doc__

    def handle(self, **options: Any) -> None:
        demo = build_demo(engine=settings.ENGINE, report=self._report)
        researcher, password = add_research(demo)
        passwords = demo.passwords | {researcher.username: password}
        roles = [("teacher", demo.teacher), ("researcher", researcher)]
        roles += [("student", student) for student in demo.students]
        self.stdout.write(f"{demo.classroom.name}: {len(demo.attempts)} synthetic recordings.\n\n")
        self.stdout.write(f"{'Role':12}{'User name':24}Password")
        for role, user in roles:
            self.stdout.write(f"{role:12}{user.username:23} {passwords[user.username]}")
        self._report("\nStart the site with `rhythmapp serve`, and sign in as any of them.")

    def _report(self, message: str) -> None:
        self.stderr.write(message, style_func=str)
