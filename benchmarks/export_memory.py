"""Peak memory of exporting a small corpus and a large one, each in a process of its own."""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.paths import HOTEL, HOTEL_TEXT
from tests.support.sites import RHYTHMAPP, site_environment

_RECORDINGS_EACH = 25


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[500, 5000], metavar="RECORDINGS")
    peaks: dict[str, list[float]] = {"folder": [], "archive": []}
    with tempfile.TemporaryDirectory() as scratch:
        env = site_environment(Path(scratch, "data"))
        for size in sorted(parser.parse_args().sizes):
            _measure(_call(f"fill({size})"), env)
            folder = Path(scratch, str(size))
            commands = {
                "folder": [*RHYTHMAPP, "export", str(folder)],
                "archive": _call("archive()"),
            }
            for way, command in commands.items():
                megabytes, seconds = _measure(command, env)
                peaks[way].append(megabytes)
                print(f"{size:6} recordings, {way:8}{megabytes:6.1f} MB {seconds:6.1f} s of CPU")
            assert len(list(folder.glob("audio/*.wav"))) == size
    for way, found in peaks.items():
        print(f"{way}: the largest needs {found[-1] / found[0]:.3f} times the smallest's memory")


def fill(size: int) -> None:
    """Grow the corpus to `size` copies of one really analysed recording, each with labels."""
    from django.core.files.base import ContentFile
    from django.db import transaction

    import recognizer
    from recognizer.labels import detected_labels
    from rhythmapp.ops.database import prepare_database
    from rhythmapp.research.labelling import save_labels
    from rhythmapp.research.models import Recording
    from tests.support.corpus import person, record, speaker

    prepare_database()
    result = recognizer.analyze(HOTEL, HOTEL_TEXT, engine="hmm")
    labels, labeller = detected_labels(result), person()
    while (missing := size - Recording.objects.count()) > 0:
        with transaction.atomic():
            learner = speaker()
            for _ in range(min(missing, _RECORDINGS_EACH)):
                audio = ContentFile(HOTEL.read_bytes())
                recording = record(learner, HOTEL_TEXT, audio=audio, result=result)
                save_labels(
                    recording=recording, author=labeller, values=labels, source="page", blind=False
                )


def archive() -> None:
    """What the site and then its worker do for the Export button."""
    from rhythmapp.research.export.builds import build_archive
    from rhythmapp.research.export.log import request_export
    from tests.support.corpus import person

    export = request_export(user=person(is_researcher=True), filters={}, channel="page")
    build_archive(str(export.pk))
    export.refresh_from_db()
    assert (export.status, export.done) == ("ready", export.total)


def _call(function: str) -> list[str]:
    code = f"import django; django.setup(); from {__spec__.name} import *; {function}"
    return [sys.executable, "-c", code]


def _measure(command: list[str], env: dict[str, str]) -> tuple[float, float]:
    """A child's peak starts from its parent's size, which is why this process stays small."""
    process = subprocess.Popen(command, env=env | {"DJANGO_SETTINGS_MODULE": "rhythmapp.settings"})
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_maxrss * unit / 1e6, usage.ru_utime + usage.ru_stime


if __name__ == "__main__":
    main()
