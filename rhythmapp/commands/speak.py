"""Write the model voice saying a text to a WAV file."""

import argparse
from pathlib import Path

from recognizer.text.reference import reference_pattern


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT")
    parser.add_argument("-o", "--output", metavar="OUT.wav", type=Path, required=True)
    parser.add_argument("--slow", action="store_true", help="speak slowly, at the same pitch")
    parser.epilog = "The voice (63 MB) is downloaded on first use."


def run(args: argparse.Namespace) -> None:
    from recognizer.synthesis import fetch_voice, speak

    reference = reference_pattern(args.text)
    fetch_voice()
    args.output.write_bytes(speak(reference, slow=args.slow).wav())
