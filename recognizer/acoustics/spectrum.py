"""Short-time spectra: the mel bands, and the tracks that are read from them."""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import fft

from recognizer.audio.decode import RATE, Samples
from recognizer.audio.speech import HOP

MEL_BANDS = 40
TILT_EDGES = (0, 500, 1000, 2000, 4000)  # Hz; van Dalen (2005)

_WINDOW, _FFT = 400, 512


def mel_power(samples: Samples) -> np.ndarray:
    """Power in each mel band, of shape (frames, MEL_BANDS)."""
    margin = (_WINDOW - HOP) // 2
    windows = sliding_window_view(np.pad(samples, margin), _WINDOW)[::HOP]
    spectrum = fft.rfft(windows * np.hanning(_WINDOW).astype(np.float32), _FFT)
    return np.asarray((spectrum.real**2 + spectrum.imag**2) @ _filters())


def normalised_log_mel(power: np.ndarray) -> np.ndarray:
    """Log bands without the microphone's broad colouring: the phone model's input."""
    emphasised = power * (1 + (band_centres() / 700) ** 2)
    total = emphasised.sum(axis=1)
    loud = np.percentile(total, 95)
    logs = np.log(emphasised + 2e-7 * loud + 1e-12)
    # Only the broad shape goes: the average of one short word is mostly its vowel.
    shape = fft.dct(logs[total >= loud * 0.003].mean(axis=0), norm="ortho")
    shape[3:] = 0
    return np.asarray((logs - fft.idct(shape, norm="ortho")) / 3, np.float32)


def band_level(power: np.ndarray, low: float, high: float) -> np.ndarray:
    """dB between two frequencies."""
    inside = (band_centres() >= low) & (band_centres() < high)
    return np.asarray(10 * np.log10(power[:, inside].sum(axis=1) + 1e-4))


def low_cepstra(log_mel: np.ndarray) -> np.ndarray:
    """Cepstra 1 to 4, which stand for vowel quality in Minematsu et al. (2002)."""
    return np.asarray(fft.dct(log_mel, norm="ortho")[:, 1:5])


def band_centres() -> np.ndarray:
    return _edges()[1:-1]


@cache
def _edges() -> np.ndarray:
    mels = np.linspace(np.log1p(60 / 700), np.log1p(7600 / 700), MEL_BANDS + 2)
    return np.asarray(700 * np.expm1(mels), np.float32)


@cache
def _filters() -> np.ndarray:
    hertz = fft.rfftfreq(_FFT, 1 / RATE)
    triangles = [
        np.interp(hertz, _edges()[band : band + 3], [0, 1, 0]) for band in range(MEL_BANDS)
    ]
    return np.array(triangles, np.float32).T
