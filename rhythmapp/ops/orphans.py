"""Recordings without a row, left by a web server that was killed in the middle of an upload."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta

from django.core.files.storage import default_storage
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from rhythmapp.practice.models import Attempt


def delete_orphans() -> None:
    """Nobody could see or delete these, so they must not stay."""
    # Files older than this database belong to another one, which someone may yet restore.
    born = MigrationRecorder(connection).migration_qs.earliest("applied").applied
    settled = timezone.now() - timedelta(hours=1)
    known = set(Attempt.objects.values_list("audio", flat=True))
    for name in _walk("attempts"):
        with suppress(FileNotFoundError):
            if name not in known and born < default_storage.get_modified_time(name) < settled:
                default_storage.delete(name)


def _walk(folder: str) -> Iterator[str]:
    with suppress(FileNotFoundError):
        folders, files = default_storage.listdir(folder)
        yield from (f"{folder}/{file}" for file in files)
        for inner in folders:
            yield from _walk(f"{folder}/{inner}")
