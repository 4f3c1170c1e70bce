"""Options that `serve` and `worker` share."""

import argparse
from collections.abc import Callable

from rhythmapp.ops.supervisor import default_workers


def add_workers(parser: argparse.ArgumentParser, *, least: int) -> None:
    parser.add_argument(
        "--workers",
        type=whole_number(least, 256),
        default=default_workers(),
        metavar="N",
        help="how many recordings to analyse at once; default here: %(default)s",
    )


def whole_number(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"must be a whole number from {least} to {most}")
        return int(text)

    return parse
