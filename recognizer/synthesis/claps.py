"""Beats as hand claps."""

from collections.abc import Sequence

import numpy as np

from recognizer.result import Result
from recognizer.synthesis.beats import Beat, result_beats, rule_beats
from recognizer.synthesis.speech import Speech
from recognizer.text.pattern import Reference

_RATE = 22_050
_CLAP_SECONDS = 0.2
# Peak, resonance in Hz and decay in seconds: fingers on a palm, flat hands, cupped hands.
_HANDS: dict[int, tuple[float, float, float]] = {
    1: (0.16, 2100, 0.006),
    2: (0.5, 1400, 0.010),
    3: (0.9, 950, 0.015),
}


def render_claps(source: Result | Reference | Sequence[Beat], *, tempo: float = 1.0) -> Speech:
    """Claps on the source's own time line, played `tempo` (0.25 to 4) times as fast."""
    if not 0.25 <= tempo <= 4:
        raise ValueError(f"The tempo must be between 0.25 and 4, not {tempo}.")
    length = 0.0
    if isinstance(source, Result):
        length = source.duration or 0.0
        source = result_beats(source)
    elif isinstance(source, Reference):
        source = rule_beats(source)
    length = max([length / tempo, *(beat.time / tempo + _CLAP_SECONDS for beat in source)])
    samples = np.zeros(round(length * _RATE) + 1, np.float32)
    rng = np.random.default_rng(0)
    for beat in source:
        start, clap = round(beat.time / tempo * _RATE), _clap(beat.strength, rng)
        samples[start : start + len(clap)] += clap
    return Speech(np.clip(samples, -1, 1), _RATE)


def _clap(strength: int, rng: np.random.Generator) -> np.ndarray:
    """A burst of noise ringing in the hollow between the hands, and a little of the room."""
    peak, resonance, decay = _HANDS[strength]
    resonance *= rng.uniform(0.93, 1.07)  # no two claps are alike
    time = np.arange(round(_CLAP_SECONDS * _RATE)) / _RATE
    ratio = np.maximum(np.fft.rfftfreq(len(time), 1 / _RATE), 1) / resonance
    hollow = 1 / np.hypot(1, 3 * (ratio - 1 / ratio))
    slap = 0.2 / np.hypot(1, 0.7 * (ratio / 2 - 2 / ratio))
    noise = np.fft.irfft(np.fft.rfft(rng.standard_normal(len(time))) * (hollow + slap), len(time))
    envelope = (1 - np.exp(-time / 0.0003)) * (np.exp(-time / decay) + 0.07 * np.exp(-time / 0.04))
    clap = noise * envelope
    return np.asarray(clap * peak / np.abs(clap).max())
