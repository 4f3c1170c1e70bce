"""The recordings that a benchmark runs on."""

import argparse
from pathlib import Path

from recognizer.manifest import Entry, read_manifest


def parser_for(description: str | None, *, count: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("manifest", type=Path, help="learners' recordings")
    parser.add_argument("--count", type=int, default=count, help="default: %(default)s")
    return parser


def spread(manifest: Path, count: int) -> list[Entry]:
    """Entries at even steps through the manifest, so that they come from many speakers."""
    entries = read_manifest(manifest)
    return [entries[index * len(entries) // count] for index in range(count)]
