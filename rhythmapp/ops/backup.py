"""A whole site in one ZIP file: its rows, the files that they name, and its generated key."""

import json
import os
import shutil
import zipfile
import zlib
from pathlib import Path

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from rhythmapp.ops import tables
from rhythmapp.ops.database import prepare_database

_FORMAT = 1
_MANIFEST = "rhythmapp-backup.json"
_KEY = "secret_key"
_FILES = "files/"
_IN_USE = ("accounts_user", "practice_attempt")


class BackupError(Exception):
    """The message says what is wrong, and nothing has been changed."""


def back_up(target: Path) -> list[str]:
    """Write a backup, and return the names of files that rows refer to but storage lacks."""
    migrations = tables.applied_migrations()
    if not migrations:
        raise BackupError(f"There is no site to back up: the data folder is {settings.DATA_DIR}.")
    if target.exists():
        raise BackupError(f"{target} exists already.")
    draft = target.with_name(f"{target.name}.partial")
    try:
        draft.touch(mode=0o600)
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            names = _write_tables(archive, migrations)
            missing = [name for name in sorted(names) if not _write_file(archive, name)]
            if not os.environ.get("RHYTHMAPP_SECRET_KEY"):
                archive.writestr(_KEY, settings.SECRET_KEY)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
    return missing


def restore(source: Path, *, replace: bool) -> None:
    """Make the site what it was. Its rows change in one transaction, so it may be running."""
    try:
        with zipfile.ZipFile(source) as archive:
            _restore(archive, _checked_migrations(archive), replace=replace)
    except (zipfile.BadZipFile, zlib.error, EOFError) as error:
        raise BackupError(f"{source} is damaged, or is not a backup: {error}") from error
    prepare_database()


def _write_tables(archive: zipfile.ZipFile, migrations: list[tables.Migration]) -> set[str]:
    manifest = {"format": _FORMAT, "made": timezone.now().isoformat(), "migrations": migrations}
    archive.writestr(_MANIFEST, json.dumps(manifest))
    all_tables = tables.tables_at(migrations)
    with tables.snapshot():
        for table in all_tables:
            with archive.open(_member(table), "w", force_zip64=True) as file:
                tables.write_rows(table, file)
        return tables.stored_names(all_tables)


def _write_file(archive: zipfile.ZipFile, name: str) -> bool:
    try:
        stored = default_storage.open(name)
    except FileNotFoundError:  # most likely deleted by its owner since the snapshot
        return False
    with stored, archive.open(_FILES + name, "w", force_zip64=True) as file:
        shutil.copyfileobj(stored, file)
    return True


def _checked_migrations(archive: zipfile.ZipFile) -> list[tables.Migration]:
    if _MANIFEST not in archive.namelist():
        raise zipfile.BadZipFile(f"it has no {_MANIFEST}")
    if damaged := archive.testzip():
        raise zipfile.BadZipFile(f"{damaged} has the wrong checksum")
    manifest = json.loads(archive.read(_MANIFEST))
    migrations = sorted((app, name) for app, name in manifest["migrations"])
    if manifest["format"] > _FORMAT or set(migrations) - set(MigrationLoader(None).graph.nodes):
        raise BackupError("A newer rhythmapp made this backup. Upgrade, then restore it.")
    return migrations


def _restore(
    archive: zipfile.ZipFile, migrations: list[tables.Migration], *, replace: bool
) -> None:
    applied = tables.applied_migrations()
    if set(applied) - set(migrations):
        raise BackupError(
            "An older rhythmapp made this backup. Restore it into a new data folder or an empty "
            "database; it is then brought up to date."
        )
    in_use = (table for table in tables.tables_at(applied) if table._meta.db_table in _IN_USE)
    if not replace and any(table._base_manager.exists() for table in in_use):
        raise BackupError("This site has accounts or recordings. To erase them, add --replace.")
    for migration in migrations:
        executor = MigrationExecutor(connection)
        if migration not in executor.loader.applied_migrations:
            executor.migrate([migration])
    all_tables = tables.tables_at(migrations)
    restored = _read_files(archive)  # first, so that no row ever lacks its file
    with transaction.atomic():
        replaced = tables.stored_names(all_tables)
        tables.clear(all_tables)
        for table in all_tables:
            with archive.open(_member(table)) as file:
                tables.read_rows(table, file)
    for name in replaced - restored:
        default_storage.delete(name)
    if _KEY in archive.namelist() and not os.environ.get("RHYTHMAPP_SECRET_KEY"):
        (settings.DATA_DIR / "secret_key").write_bytes(archive.read(_KEY))


def _read_files(archive: zipfile.ZipFile) -> set[str]:
    members = {
        member.filename.removeprefix(_FILES): member
        for member in archive.infolist()
        if member.filename.startswith(_FILES)
    }
    for name, member in members.items():
        # A stored name is never used for other content, so a whole file needs no second copy.
        if default_storage.exists(name) and default_storage.size(name) == member.file_size:
            continue
        default_storage.delete(name)
        with archive.open(member) as file:
            content = File(file)
            content.size = member.file_size
            default_storage.save(name, content)
    return set(members)


def _member(table: tables.Table) -> str:
    return f"tables/{table._meta.db_table}.jsonl"
