import numpy as np
import pytest

from recognizer.acoustics.cpda import track_cpda
from recognizer.audio.decode import RATE


def voice(contour, *, lowest=0):
    """Harmonics from `lowest` to 3,400 Hz on a contour given for every sample."""
    phase = 2 * np.pi * np.cumsum(contour) / RATE
    waves = [
        np.sin(k * phase) / k * (k * contour >= lowest) * (k * contour < 3400) for k in range(1, 56)
    ]
    return (0.1 * np.sum(waves, axis=0)).astype(np.float32)


@pytest.mark.parametrize("hertz", [65, 100, 150, 220, 330, 450, 580])
@pytest.mark.parametrize("lowest", [0, 300])
def test_a_steady_pitch_comes_back_with_or_without_its_fundamental(hertz, lowest):
    f0, voicing = track_cpda(voice(np.full(RATE // 2, hertz), lowest=lowest))
    assert f0[5:-5] == pytest.approx(hertz, rel=0.02)
    assert voicing[5:-5].min() > 0.5


def test_a_glide_is_followed_on_time_through_a_telephone_band_and_noise():
    contour = 170 * 2 ** (0.4 * np.sin(2 * np.pi * 2 * np.arange(2 * RATE) / RATE))
    samples = voice(contour, lowest=300)
    noise = np.random.default_rng(0).standard_normal(len(samples), np.float32)
    f0, _ = track_cpda(samples + noise * samples.std() / 10 ** (15 / 20))
    error = np.abs(f0 / contour[80::160] - 1)[3:-3]
    assert np.median(error) < 0.01
    assert error.max() < 0.05


def test_noise_and_silence_are_unvoiced_but_have_a_pitch():
    noise = np.random.default_rng(0).standard_normal(RATE, np.float32) * 0.1
    for samples in noise, np.zeros(RATE, np.float32):
        f0, voicing = track_cpda(samples)
        assert np.mean(voicing > 0.5) < 0.03
        assert ((f0 >= 59) & (f0 <= 610)).all()


def test_loudness_does_not_matter():
    samples = voice(np.linspace(120, 200, RATE))
    assert np.stack(track_cpda(samples / 50)) == pytest.approx(np.stack(track_cpda(samples)), 0.01)


@pytest.mark.parametrize("length", [0, 1, 159, 160, 161, 799, 1600])
def test_one_value_for_every_ten_milliseconds(length):
    for track in track_cpda(voice(np.full(length, 200))):
        assert (track.shape, track.dtype) == ((length // 160,), np.float32)
