"""How the cost grows with length: 50 s of one speaker's sentences, at once and one by one."""

import time
from itertools import groupby, islice

import numpy as np

from benchmarks.recordings import parser_for
from recognizer import analyze, warm_up
from recognizer.audio.decode import RATE, decode, encode_wav
from recognizer.manifest import Entry, read_manifest
from recognizer.result import Engine


def cost(entries: list[Entry], engine: Engine) -> tuple[float, float]:
    """CPU seconds to analyse the recordings as one, and its length in seconds."""
    samples = np.concatenate([decode(entry.audio) for entry in entries])
    audio, text = encode_wav(samples), " ".join(f"{entry.text}." for entry in entries)
    started = time.process_time()
    result = analyze(audio, text, engine=engine)
    if result.status != "ok":
        print(f"  (rejected as {result.reason}: {entries[0].id}, {len(entries)} sentences)")
    return time.process_time() - started, len(samples) / RATE


def passage(entries: list[Entry]) -> list[Entry]:
    lengths = np.cumsum([len(decode(entry.audio)) / RATE for entry in entries])
    return entries[: int(np.searchsorted(lengths, 50)) + 1]


def main() -> None:
    args = parser_for(__doc__, count=3).parse_args()
    speakers = groupby(read_manifest(args.manifest), key=lambda entry: entry.speaker)
    passages = [passage(list(entries)) for _, entries in islice(speakers, args.count)]
    engines: tuple[Engine, ...] = "hmm", "full"
    for engine in engines:
        warm_up(engine)
        long = np.array([cost(entries, engine) for entries in passages])
        short = np.array([cost([entry], engine) for entries in passages for entry in entries])
        (long_cost, long_length), (short_cost, short_length) = long.mean(0), short.mean(0)
        ratio = 10 * (long_cost / long_length) / (short_cost / short_length)
        print(
            f"{engine:5}{short_length:.1f} s costs {short_cost:.2f} s, {long_length:.0f} s costs "
            f"{long_cost:.2f} s; ten times the length costs {ratio:.1f} times (target: at most 12)"
        )


if __name__ == "__main__":
    main()
