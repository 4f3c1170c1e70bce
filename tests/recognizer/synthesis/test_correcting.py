import numpy as np
import pytest
from scipy.signal import resample_poly

from recognizer import RecordingError, TextError, analyze
from recognizer.acoustics.cpda import track_cpda
from recognizer.audio.decode import RATE, decode, encode_wav
from recognizer.synthesis import correct
from tests.support.paths import HOTEL, HOTEL_TEXT, RECORDINGS

WRONG = RECORDINGS / "hotel-wrong.flac"


@pytest.fixture(autouse=True)
def _no_voice(tmp_path, monkeypatch):
    monkeypatch.setenv("RHYTHMAPP_VOICE_DIR", str(tmp_path))


def heard(audio, text=HOTEL_TEXT):
    return analyze(audio, text, engine="hmm")


def corrected(audio, text=HOTEL_TEXT):
    return correct(audio, text, result=heard(audio, text))


def test_the_stress_moves_to_the_right_syllable():
    speech = corrected(WRONG)
    before, after = heard(WRONG), heard(speech.wav())
    for result, stressed in (before, 0), (after, 1):
        assert np.argmax([s.stress_probability for s in result.words[4].syllables]) == stressed
    assert after.scores.rhythm > before.scores.rhythm
    starts = [start for start, _ in speech.word_times]
    assert starts == pytest.approx([word.start for word in after.words], abs=0.08)


@pytest.mark.parametrize("slower", [9, 10, 12])
def test_the_speaker_keeps_their_own_pitch(slower):
    def usual_pitch(audio):
        f0, voicing = track_cpda(decode(audio))
        return np.median(f0[voicing > 0.5])

    audio = encode_wav(resample_poly(decode(HOTEL), slower, 10))
    assert usual_pitch(corrected(audio).wav()) == pytest.approx(usual_pitch(audio), rel=0.1)


def test_hesitations_and_silent_ends_are_cut_out():
    samples, middle = decode(HOTEL), round(heard(HOTEL).words[4].start * RATE)
    room = np.random.default_rng(0).standard_normal(RATE, np.float32) * 3e-4
    halting = encode_wav(np.concatenate([room, samples[:middle], room, samples[middle:], room]))
    assert corrected(halting).duration == pytest.approx(corrected(HOTEL).duration, abs=0.3)


def test_a_break_gets_its_pause():
    times = corrected(HOTEL, "We stayed. At a hotel.").word_times
    assert times[2][0] - times[1][1] == pytest.approx(0.45, abs=0.03)


def test_a_skipped_word_has_no_time():
    times = corrected(HOTEL, "We stayed at a magnificent hotel.").word_times
    assert [span is None for span in times] == [False, False, False, False, True, False]


def test_the_same_recording_gives_the_same_sound():
    assert correct(WRONG, HOTEL_TEXT).wav() == correct(WRONG.read_bytes(), HOTEL_TEXT).wav()


def test_a_rejected_recording_or_another_texts_result_is_refused():
    with pytest.raises(RecordingError) as caught:
        corrected(encode_wav(np.zeros(RATE, np.float32)))
    assert caught.value.reason == "silence"
    with pytest.raises(TextError, match="another text"):
        correct(HOTEL, "Good morning.", result=heard(HOTEL))
