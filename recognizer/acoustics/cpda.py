"""Wang's (2001, ch. 2) continuous pitch tracker, which needs no fundamental in the signal.

On a logarithmic frequency axis the harmonics of every pitch form one pattern, shifted. Matching a
template to each frame gives the pitch, matching neighbouring frames gives its change, and a search
joins the two into one contour through voiced and unvoiced frames alike.

It departs from the thesis where that lowered errors on training speech: most of the envelope is
subtracted, scores add along the path, a second search stays near the speaker's usual pitch, and
voicing is a logistic model.
"""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import uniform_filter1d
from scipy.signal import resample_poly
from scipy.special import expit

from recognizer.audio.decode import RATE, Samples

_RATE = 4000
_HOP = _RATE // 100
_WINDOW = _RATE // 20
_STEPS = 48  # in an octave, for frequencies and pitches alike
_FREQUENCIES = 80 * 2 ** (np.arange(207) / _STEPS)  # up to 1,570 Hz
_PITCHES = 60 * 2 ** (np.arange(161) / _STEPS)  # up to 605 Hz
_BLUR, _FLATTENING = 100, 0.7  # the envelope's width in Hz, and the share of it that is removed
_REACH = 6  # steps that the pitch may glide from one frame to the next
_GLIDE_COST = 0.002 * np.arange(-_REACH, _REACH + 1, dtype=np.float32) ** 2
_JUMP_COST = 1.0
_STRAY_COST = 0.2  # a frame and an octave, beyond half an octave from the usual pitch

# From `benchmarks/pitch.py --fit-voicing --count 60`: a constant, then the evidence's weights.
_VOICING = np.array([8.29, 1.42, 9.26, 7.0, 3.52, -14.59])


def track_cpda(samples: Samples) -> tuple[np.ndarray, np.ndarray]:
    """Pitch in Hz and the probability of voicing; frame `i` is centred at `(i + 0.5) * 10` ms.

    The pitch has no gaps, but means nothing where the frame is unvoiced.
    """
    if len(samples) < RATE // 100:
        return np.zeros(0, np.float32), np.zeros(0, np.float32)
    f0, evidence = contour_and_evidence(samples)
    voicing = expit(_VOICING[0] + evidence @ _VOICING[1:])
    return f0.astype(np.float32), voicing.astype(np.float32)


def contour_and_evidence(samples: Samples) -> tuple[np.ndarray, np.ndarray]:
    """The pitch, and for each frame the five measurements from which voicing is judged."""
    spectra = _log_fourier(samples)
    peak = spectra.max(axis=1) + 1e-9
    level = peak / max(np.percentile(peak, 98), 1e-5)
    weight = (np.log1p(15 * level) / np.log1p(15))[:, None]
    shapes = _harmonic_shapes(spectra / peak[:, None])
    fit, change = shapes @ _template(), _cross_frame(shapes)

    frames = np.arange(len(fit))
    scores, glides = fit * weight, 0.5 * change * weight - _GLIDE_COST
    path = _search(scores, glides)
    path = _search(scores - _stray_cost(path, scores[frames, path]), glides)

    harmonic, likeness = fit[frames, path], np.ptp(change, axis=1)
    evidence = [
        harmonic,
        uniform_filter1d(harmonic, 5),
        np.maximum(likeness, np.roll(likeness, -1)),
        np.log(np.maximum(level, 1e-3)),
        weight[:, 0],
    ]
    # A mean of three frames hides the steps of the search's grid.
    return np.exp(uniform_filter1d(np.log(_PITCHES[path]), 3)), np.stack(evidence, axis=1)


def _log_fourier(samples: Samples) -> np.ndarray:
    """Magnitudes at `_FREQUENCIES`, one row for each frame."""
    count = len(samples) // (RATE // 100)
    low = resample_poly(samples - samples.mean(), _RATE, RATE).astype(np.float32)
    frames = sliding_window_view(np.pad(low, ((_WINDOW - _HOP) // 2, _WINDOW)), _WINDOW)
    real, imaginary = np.split(frames[::_HOP][:count].copy() @ _basis(), 2, axis=1)
    return np.asarray(np.sqrt(real**2 + imaginary**2))


def _harmonic_shapes(spectra: np.ndarray) -> np.ndarray:
    """Unit vectors that keep the ripple of the harmonics and subdue the formants."""
    compressed = np.log1p(15 * spectra)
    ripple = compressed - _FLATTENING * compressed @ _envelope()
    return np.asarray(ripple / (np.linalg.norm(ripple, axis=1, keepdims=True) + 1e-6))


def _cross_frame(shapes: np.ndarray) -> np.ndarray:
    """How well each frame matches the one before, for every shift within `_REACH`."""
    before = np.pad(shapes[:-1], ((1, 0), (_REACH, _REACH)))
    shifted = sliding_window_view(before, shapes.shape[1], axis=1)
    return np.asarray(np.einsum("tkf,tf->tk", shifted, shapes))


def _stray_cost(path: np.ndarray, scores: np.ndarray) -> np.ndarray:
    votes = np.bincount(path, np.maximum(scores, 0) ** 2).cumsum()
    usual = np.searchsorted(votes, votes[-1] / 2)
    octaves = np.abs(np.arange(len(_PITCHES), dtype=np.float32) - int(usual)) / _STEPS
    return np.asarray(_STRAY_COST * np.maximum(octaves - 0.5, 0))


def _search(scores: np.ndarray, glides: np.ndarray) -> np.ndarray:
    """The best path through (frame, pitch) scores, by glides within `_REACH` or costly jumps."""
    count, states = scores.shape
    glides = glides - glides.max(axis=1, keepdims=True)
    padded = np.full((count, states + 2 * _REACH), -np.inf, np.float32)
    totals = padded[:, _REACH:-_REACH]
    sources = sliding_window_view(padded, states, axis=1)
    totals[0] = scores[0]
    for frame in range(1, count):
        best = (sources[frame - 1] + glides[frame, :, None]).max(axis=0)
        totals[frame] = np.maximum(best - best.max(), -_JUMP_COST) + scores[frame]

    leaders = totals.argmax(axis=1)
    path = leaders.copy()
    for frame in range(count - 1, 0, -1):
        near = sources[frame - 1, :, path[frame]] + glides[frame]
        step = near.argmax()
        if near[step] >= totals[frame - 1, leaders[frame - 1]] - _JUMP_COST:
            path[frame - 1] = path[frame] + step - _REACH
    return np.asarray(path)


@cache
def _basis() -> np.ndarray:
    phase = 2 * np.pi * np.outer(np.arange(_WINDOW), _FREQUENCIES) / _RATE
    waves = np.hstack([np.cos(phase), np.sin(phase)])
    return np.asarray(np.hamming(_WINDOW)[:, None] * waves, np.float32)


@cache
def _envelope() -> np.ndarray:
    """A blur along frequency; the higher bins are wider, and count for more."""
    bins = _FREQUENCIES[:, None]
    blur = np.exp(-0.5 * ((bins - _FREQUENCIES) / _BLUR) ** 2) * bins
    return np.asarray(blur / blur.sum(axis=0), np.float32)


@cache
def _template() -> np.ndarray:
    """For each pitch, a lobe on every harmonic and a negative one between, against doubling."""
    harmonic = _FREQUENCIES[:, None] / _PITCHES
    wave = np.cos(2 * np.pi * harmonic)
    lobes = wave * np.abs(wave) * (harmonic > 0.25)
    # Higher lobes are narrower on this axis, so they are raised before they decay.
    number = np.maximum(harmonic, 1)
    template = lobes * number**0.8 * 0.9**number
    # Flattening takes some of a high voice's wide ripple too; unless repaid, its pitch is halved.
    kept = 1 - _FLATTENING * np.exp(-2 * (np.pi * _BLUR / _PITCHES) ** 2)
    return np.asarray(template / np.linalg.norm(template, axis=0) / kept**0.7, np.float32)
