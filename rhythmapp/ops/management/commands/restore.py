"""Put a backup in the place of the site's data."""

import argparse
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from rhythmapp.ops.backup import BackupError, restore
from rhythmapp.refusals import Refusal


class Command(BaseCommand):
    help = __doc__
    requires_system_checks = ()

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--replace", action="store_true", help="erase the accounts and recordings now here"
        )

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        try:
            restore(file, replace=replace)
        except (BackupError, Refusal) as error:
            raise CommandError(error) from error
        self.stderr.write(f"Restored {file}.", style_func=str)
