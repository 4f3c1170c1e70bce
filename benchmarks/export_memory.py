"""Peak memory of exporting a small corpus and a large one, each in a process of its own."""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.chores import command_for
from tests.support.sites import RHYTHMAPP, site_environment


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[500, 5000], metavar="RECORDINGS")
    peaks: dict[str, list[float]] = {"folder": [], "archive": []}
    with tempfile.TemporaryDirectory() as scratch:
        env = site_environment(Path(scratch, "data"))
        for size in sorted(parser.parse_args().sizes):
            _measure(command_for(f"fill({size})"), env)
            folder = Path(scratch, str(size))
            commands = {
                "folder": [*RHYTHMAPP, "export", str(folder)],
                "archive": command_for("archive()"),
            }
            for way, command in commands.items():
                megabytes, seconds = _measure(command, env)
                peaks[way].append(megabytes)
                print(f"{size:6} recordings, {way:8}{megabytes:6.1f} MB {seconds:6.1f} s of CPU")
            assert len(list(folder.glob("audio/*.wav"))) == size
    for way, found in peaks.items():
        print(f"{way}: the largest needs {found[-1] / found[0]:.3f} times the smallest's memory")


def _measure(command: list[str], env: dict[str, str]) -> tuple[float, float]:
    """A child's peak starts from its parent's size, which is why this process stays small."""
    process = subprocess.Popen(command, env=env)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    unit = 1 if sys.platform == "darwin" else 1024
    return usage.ru_maxrss * unit / 1e6, usage.ru_utime + usage.ru_stime


if __name__ == "__main__":
    main()
