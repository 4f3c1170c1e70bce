"""New pitch and timing for recorded speech, by Praat's pitch-synchronous overlap-add."""

from collections.abc import Sequence

import numpy as np
import parselmouth
from parselmouth.praat import call, run

from recognizer.audio.decode import Samples

_SHORTEST = 0.2  # seconds; Praat throws on sounds of a few periods


def resynthesise(
    samples: Samples,
    rate: int,
    *,
    usual_pitch: float,
    times: np.ndarray,
    semitones: np.ndarray,
    stretches: Sequence[tuple[float, float, float]] = (),
) -> Samples:
    """Impose `semitones` from `usual_pitch` (Hz) at `times`, and (start, end, factor) stretches.

    All times are those of the input. Stretches are in order and do not overlap.
    """
    padded = np.pad(samples.astype(np.float64), (0, max(round(_SHORTEST * rate) - len(samples), 0)))
    sound = parselmouth.Sound(padded, rate)
    # A search range fitted to the voice keeps Praat from marking every other period.
    floor, ceiling = max(0.55 * usual_pitch, 55), 2.1 * usual_pitch
    manipulation = call(sound, "To Manipulation", 0.01, floor, ceiling)

    pitch = call("Create PitchTier", "pitch", 0, sound.duration)
    for time, hertz in zip(times, np.maximum(usual_pitch * 2 ** (semitones / 12), 60), strict=True):
        call(pitch, "Add point", float(time), float(hertz))
    call([manipulation, pitch], "Replace pitch tier")

    if stretches:
        duration = call("Create DurationTier", "duration", 0, sound.duration)
        for start, end, factor in stretches:
            call(duration, "Add point", start + 1e-5, factor)
            call(duration, "Add point", end - 1e-5, factor)
        call([manipulation, duration], "Replace duration tier")

    # Praat stretches voiceless sounds in pieces of random length.
    run("random_initializeWithSeedUnsafelyButPredictably (1)")
    return np.asarray(call(manipulation, "Get resynthesis (overlap-add)").values[0], np.float32)


def faded(samples: Samples, rate: int) -> Samples:
    """The samples with 8 ms ramps at both ends, so that a cut makes no click."""
    place = np.arange(len(samples), dtype=np.float32)
    return samples * np.minimum(np.minimum(place, place[::-1]) / np.float32(0.008 * rate), 1)


def levelled(samples: Samples) -> Samples:
    """The samples with their peak a little under full scale."""
    return samples * np.float32(0.85 / max(float(np.abs(samples).max()), 1e-6))
