"""Pitch and level on the recording's own time line, for drawing."""

import numpy as np

from recognizer.acoustics.frames import Frames
from recognizer.audio.speech import STEP
from recognizer.result import Track

_THINNING = 2


def on_recording(track: np.ndarray, first_frame: int, frame_count: int, fill: float) -> np.ndarray:
    """A track of the trimmed speech, with `fill` where the silent ends were."""
    after = max(0, frame_count - first_frame - len(track))
    return np.pad(track, (first_frame, after), constant_values=fill)


def draw_track(frames: Frames, first_frame: int, frame_count: int) -> Track:
    f0 = np.where(frames.pitch.voicing > 0.5, frames.pitch.f0, 0)
    level = 10 ** ((frames.level - frames.level.max()) / 20)
    f0, level = (
        on_recording(each, first_frame, frame_count, 0)[::_THINNING] for each in (f0, level)
    )
    return Track(
        step=STEP * _THINNING,
        method=frames.pitch.method,
        f0=[round(value, 1) or None for value in f0.tolist()],
        level=[round(value, 2) for value in level.tolist()],
    )
