"""The recogniser's best guesses at what was said, when it was not the text."""

import math
import sys
from itertools import islice

from pocketsphinx import Decoder

from recognizer.audio.decode import RATE, Samples, to_pcm

# Enough to show that it was another sentence, and it bounds the time that a long recording takes.
MAX_SECONDS = 15
_MIN_SECONDS = 0.1
# Many paths through the lattice differ only in their pauses.
_PATHS_PER_CANDIDATE = 20
_MAX_HMMS_PER_FRAME = 3000
# pocketsphinx drops the low ten bits of its scores.
_SCORE_SCALE = 1024


def candidates(samples: Samples, n: int) -> list[tuple[str, float]]:
    """Up to `n` different transcripts of the start of 16 kHz audio, best first.

    Each comes with its natural-log score, acoustic and language model together, which compares
    only with others for the same audio. Silence gives no candidates.
    """
    samples = samples[: MAX_SECONDS * RATE]
    if len(samples) < _MIN_SECONDS * RATE or not samples.any():
        return []
    # A decoder of its own: a kept one would carry its noise estimate into the next recording, and
    # hold the language model in every worker for the sake of a rare case.
    decoder = Decoder(samprate=RATE, loglevel="FATAL", maxhmmpf=_MAX_HMMS_PER_FRAME)
    decoder.start_utt()
    decoder.process_raw(to_pcm(samples), full_utt=True)
    decoder.end_utt()
    best = decoder.hyp()
    if best is None:
        return []
    scores: dict[str, float] = {}
    for path in islice(decoder.nbest(), n * _PATHS_PER_CANDIDATE):
        if path is not None and path.hypstr:
            score = _SCORE_SCALE * math.log(max(path.score, sys.float_info.min))
            scores[path.hypstr] = max(score, scores.get(path.hypstr, score))
    ranked = sorted(scores.items(), key=lambda candidate: -candidate[1])
    if best.hypstr:
        # The N-best search is approximate, and often misses the decoder's own answer, which is
        # more often right. Their scores are on different scales, so it shares the top one.
        others = [candidate for candidate in ranked if candidate[0] != best.hypstr]
        ranked = [(best.hypstr, ranked[0][1] if ranked else 0.0), *others]
    return ranked[:n]
