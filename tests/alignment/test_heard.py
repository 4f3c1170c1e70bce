import numpy as np
import pytest

from recognizer.alignment.heard import MAX_SECONDS, candidates
from recognizer.audio.decode import RATE, decode
from tests.support.paths import HOTEL, RECORDINGS


@pytest.fixture(scope="module")
def guesses():
    return candidates(decode(HOTEL), 5)


def test_guesses_are_distinct_and_best_first(guesses):
    texts, scores = zip(*guesses, strict=True)
    assert "hotel" in texts[0].split()
    assert len(set(texts)) == 5
    assert list(scores) == sorted(scores, reverse=True)
    assert scores[0] > scores[-1]


def test_another_recording_in_between_changes_nothing(guesses, capfd):
    assert candidates(decode(RECORDINGS / "question.flac"), 5) != guesses
    assert candidates(decode(HOTEL), 5) == guesses
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("length", [0, 100, RATE])
def test_silence_has_no_guesses(length):
    assert candidates(np.zeros(length, np.float32), 5) == []


def test_only_the_start_of_a_long_recording_is_read():
    late = np.concatenate([np.zeros(MAX_SECONDS * RATE, np.float32), decode(HOTEL)])
    assert candidates(late, 5) == []
