"""Keep what this release stores, for `test_stored_versions`: python -m tests.ops.freeze"""

import json
import lzma
import sqlite3
import tempfile
from contextlib import closing
from importlib import metadata
from pathlib import Path

from tests.ops.lesson import hold_a_lesson
from tests.support.sites import SECRET_KEY, Site, run_command, site_environment

STORED = Path(__file__).parent / "stored"


def freeze(target: Path, data_dir: Path) -> None:
    target.mkdir(parents=True)
    env = site_environment(data_dir, SECRET_KEY=SECRET_KEY)
    with Site(env=env) as site:
        attempt = hold_a_lesson(site).attempt
    with closing(sqlite3.connect(data_dir / "db.sqlite3")) as database:
        with database:
            database.execute("UPDATE practice_attempt SET worker = ''")  # it names this machine
        (target / "database.sql.xz").write_bytes(
            lzma.compress("\n".join(database.iterdump()).encode())
        )
    run_command("backup", target / "backup.zip", env=env)
    (target / "attempt.json").write_text(json.dumps(attempt) + "\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        freeze(STORED / metadata.version("rhythmapp"), Path(scratch) / "data")
