import numpy as np
import pytest

from recognizer import RecordingError
from recognizer.audio.decode import RATE, decode, encode_wav
from tests.support.speech import in_container

TONE = (0.4 * np.sin(2 * np.pi * 440 * np.arange(3 * RATE) / RATE)).astype(np.float32)
FORMATS = [
    ("wav", "pcm_s24le", 44_100),
    ("wav", "pcm_f32le", 8_000),
    ("flac", "flac", 48_000),
    ("ogg", "libopus", 48_000),
    ("webm", "libopus", 48_000),
    ("mp4", "aac", 44_100),
    ("mp3", "libmp3lame", 22_050),
]


def refusal(data):
    with pytest.raises(RecordingError) as caught:
        decode(data)
    return caught.value


@pytest.mark.parametrize(("container", "codec", "rate"), FORMATS)
def test_every_format_gives_the_same_tone(container, codec, rate):
    samples = decode(in_container([TONE], container, codec, rate))
    assert len(samples) / RATE == pytest.approx(3, abs=0.1)
    assert np.abs(np.fft.rfft(samples[RATE : 2 * RATE])).argmax() == 440
    assert samples.std() == pytest.approx(TONE.std(), rel=0.1)


@pytest.mark.parametrize(("container", "codec", "rate"), FORMATS[:-1])
def test_half_a_file_is_unreadable(container, codec, rate):
    whole = in_container([TONE], container, codec, rate)
    assert refusal(whole[: len(whole) // 2]).reason == "unreadable"


@pytest.mark.parametrize("other", [0 * TONE, -TONE, TONE], ids=["dead", "inverted", "same"])
def test_a_bad_channel_loses_nothing(other):
    samples = decode(in_container([TONE, other], "wav", "pcm_f32le"))
    np.testing.assert_allclose(samples, TONE, atol=1e-4)


@pytest.mark.parametrize("data", [b"", b"hello" * 100, encode_wav(TONE)[:44]])
def test_what_is_not_audio_is_unreadable(data):
    assert refusal(data).reason == "unreadable"


def test_a_missing_file_is_named(tmp_path):
    assert "gone.wav" in refusal(tmp_path / "gone.wav").message


def test_a_small_file_that_lasts_too_long_names_the_limit():
    error = refusal(in_container([np.zeros(125 * RATE)], "flac", "flac"))
    assert (error.reason, "120 seconds" in error.message) == ("too_long", True)


@pytest.mark.parametrize(
    ("name", "seconds"),
    [
        ("chrome_audio_no-duration.webm", 25.5),
        ("ffmpeg-missing-chunksize.wav", 0.63),
        ("chrome_webm_misnamed.ogg", 3.6),
        ("safari_audio.mp4", 12.0),
        ("fixture.amr", 0.84),
    ],
)
def test_files_from_real_recorders(shared, name, seconds):
    assert len(decode(shared / "cases/audio" / name)) / RATE == pytest.approx(seconds, abs=0.1)
