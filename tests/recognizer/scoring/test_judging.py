import numpy as np
import pytest

from recognizer import Result, reference_pattern
from recognizer.result import Measures, Syllable, Word
from recognizer.scoring.pauses import mark_pauses
from recognizer.scoring.rhythm import matched_beats, rhythm_score
from recognizer.scoring.tips import choose_tips
from recognizer.scoring.verdicts import judge_stress

THRESHOLDS = {"wrong_below": np.array([0.1, 0.2, 0.4]), "strong_above": np.array([0.99, 0.9, 0.8])}
EVEN = dict.fromkeys(
    ("corrected_duration", "corrected_energy", "pitch", "pitch_slope", "full_vowel"), 0.0
)


def judged(text, probabilities, strictness="normal", first_cues=None):
    reference, remaining = reference_pattern(text), iter(probabilities)
    words = [Word(text=word.text, spoken=word.spoken) for word in reference.words]
    for word, wanted in zip(words, reference.words, strict=True):
        for each, probability in zip(wanted.syllables, remaining, strict=False):
            heard = Syllable(text=each.text, reference_level=each.reference_level, cues=EVEN)
            heard.stress_probability, heard.stressed = probability, probability > 0.5
            word.syllables.append(heard)
    words[0].syllables[0].cues = EVEN | (first_cues or {})
    judge_stress(reference, words, THRESHOLDS, strictness)
    return reference, words


@pytest.mark.parametrize(
    ("right", "verdicts"),
    [
        (0.9, ["correct", "correct", "correct"]),
        (0.55, ["correct", "unsure", "unsure"]),
        (0.3, ["unsure", "unsure", "wrong"]),
        (0.05, ["wrong", "wrong", "wrong"]),
    ],
)
def test_strictness_moves_the_verdict(right, verdicts):
    found = [
        judged("hotel", [1 - right, right], each)[1][0] for each in ("lenient", "normal", "strict")
    ]
    assert [word.stress_verdict for word in found] == verdicts


def test_stress_shift_is_an_error_only_where_natives_do_not_shift():
    assert judged("thirteen men", [0.99, 0.01, 1])[1][0].stress_verdict == "correct"
    assert judged("thirteen", [0.99, 0.01])[1][0].stress_verdict == "wrong"


@pytest.mark.parametrize("probability", [0.0, 1.0])
def test_not_may_be_strong_or_weak(probability):
    assert judged("It is not cold", [0, 0, probability, 1])[1][2].stress_verdict == "correct"


def test_a_strong_function_word_is_flagged_but_a_light_content_word_is_not():
    _, words = judged("Walk to bed", [0.0, 0.97, 1])
    found = [(word.stress_verdict, word.too_strong) for word in words]
    assert found == [("unsure", False), ("wrong", True), ("correct", False)]


@pytest.mark.parametrize(
    ("cues", "cue", "advice"),
    [
        ({"corrected_duration": 0.4, "pitch": 1}, "length", "Make NAN longer"),
        ({"corrected_energy": 7, "pitch": 1}, "loudness", "Say NAN louder"),
        ({"corrected_duration": 0.1, "pitch": 5}, "pitch", "higher on NAN"),
        ({"full_vowel": 1, "pitch": 1}, "vowel", "quick, weak"),
    ],
)
def test_the_tip_names_the_cue_that_misled(cues, cue, advice):
    reference, words = judged("banana", [0.98, 0.01, 0.01], first_cues=cues)
    (tip,) = choose_tips(reference, Result(engine="hmm", words=words))
    assert (tip.cue, tip.said_syllable, tip.wanted_syllable) == (cue, 0, 1)
    assert tip.message.startswith("You stressed BA.") and advice in tip.message


def test_rhythm_is_matched_beats_times_contrast():
    beats = matched_beats(*judged("Go to the hotel", [1, 0, 0, 1, 0]))
    assert beats == pytest.approx((1 / 2 + 2 / 3) / 2, abs=0.001)
    assert rhythm_score(Measures(matched_beats=0.5, contrast=0.5)) == 35


def test_pauses_are_marked_against_the_phrasing():
    reference, words = judged("Stop. Come to bed.", [1, 1, 0, 1])
    for word, start in zip(words, (0, 0.3, 1.4, 1.7), strict=True):
        word.start, word.end = start, start + 0.3
    mark_pauses(reference, words)
    assert [word.pause_after for word in words] == ["missing_break", "hesitation", None, None]
