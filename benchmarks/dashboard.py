"""Time and queries of a teacher's pages for a small class and for one with 30,000 attempts."""

import argparse
import os
import statistics
import tempfile
import time
from typing import Any

import django

_EXERCISES, _TRIES = 20, 5
_PAGES = ("dashboard", "queue", "gradebook-xlsx")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[5, 30, 300], metavar="STUDENTS")
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.pop("RHYTHMAPP_DATABASE_URL", None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="rhythmapp.settings",
            RHYTHMAPP_DATA_DIR=scratch,
            RHYTHMAPP_HTTPS="off",
        )
        django.setup()
        _run(args.sizes, args.runs)


def _run(sizes: list[int], runs: int) -> None:
    from django.test import Client
    from django.urls import reverse

    from rhythmapp.ops.database import prepare_database
    from tests.support.classes import new_user
    from tests.support.crowds import crowded_class

    prepare_database()
    teacher, client = new_user("Teacher", is_teacher=True), Client(SERVER_NAME="localhost")
    client.force_login(teacher)
    print("students attempts page            queries  CPU ms  wall ms (medians)")
    for size in sizes:
        classroom = crowded_class(teacher, students=size, exercises=_EXERCISES, tries=_TRIES)
        for page in _PAGES:
            url = reverse(f"classroom:{page}", args=[classroom.pk], query={"show": "all"})
            _measure(client, url)  # loads the templates
            columns = zip(*(_measure(client, url) for _run in range(runs)), strict=True)
            queries, cpu, wall = map(statistics.median, columns)
            attempts = size * _EXERCISES * _TRIES
            print(f"{size:8} {attempts:8} {page:15} {queries:7.0f} {cpu:7.0f} {wall:8.0f}")


def _measure(client: Any, url: str) -> tuple[int, float, float]:
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    connection.queries_log.clear()
    with CaptureQueriesContext(connection) as queries:
        cpu, wall = time.process_time(), time.perf_counter()
        response = client.get(url)
        cpu, wall = time.process_time() - cpu, time.perf_counter() - wall
    assert response.status_code < 400
    return len(queries), 1000 * cpu, 1000 * wall


if __name__ == "__main__":
    main()
