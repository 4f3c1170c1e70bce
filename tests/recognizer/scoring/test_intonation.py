import numpy as np
import pytest

from recognizer import reference_pattern
from recognizer.result import Syllable, Word
from recognizer.scoring.intonation import describe_intonation, legendre
from recognizer.text.editing import with_break, with_tone

REFERENCE = reference_pattern("We stayed at a hotel.")  # six syllables, here 30 frames each
HEAD = np.sin(np.arange(150) / 8) * 1.5
FALL, RISE = np.linspace(3, -4, 30), np.linspace(-1, 6, 30)
FALL_RISE = np.r_[np.linspace(3, -3, 15), np.linspace(-3, 3, 15)]


def describe(ending, *, wanted="fall", head=HEAD, reference=REFERENCE, skipped=(), usual=120):
    """`ending` is in semitones over the last syllable; NaN is unvoiced."""
    words, time = [], 0.0
    for index, word in enumerate(reference.words):
        words.append(Word(text=word.text, spoken=word.spoken))
        for _ in word.syllables:
            times = {} if index in skipped else {"start": time, "beat": time, "end": time + 0.3}
            words[-1].syllables.append(Syllable(text="", reference_level=1, **times))
            time += 0.3
        words[-1].status = "skipped" if index in skipped else "said"
    contour = np.r_[head, ending]
    f0, voicing = usual * 2 ** (np.nan_to_num(contour) / 12), np.isfinite(contour) * 1.0
    return describe_intonation(with_tone(reference, 4, wanted), words, f0, voicing)


@pytest.mark.parametrize("usual", [90, 320])
@pytest.mark.parametrize(
    ("ending", "tone", "verdicts"),
    [
        (FALL, "fall", ["correct", "wrong", "wrong"]),
        (RISE, "rise", ["wrong", "correct", "unsure"]),
        (FALL_RISE, "fall-rise", ["unsure", "correct", "correct"]),
        (np.zeros(30), "level", ["unsure", "unsure", "unsure"]),
        (RISE * 0.45, "rise", ["unsure", "correct", "unsure"]),
    ],
)
def test_an_ending_is_named_and_compared(ending, tone, verdicts, usual):
    wanted = ["fall", "rise", "fall-rise"]
    phrases = [describe(ending, wanted=each, usual=usual)[0][0] for each in wanted]
    assert [(p.reference_tone, p.tone, p.tone_verdict) for p in phrases] == [
        (each, tone, verdict) for each, verdict in zip(wanted, verdicts, strict=True)
    ]


def test_a_free_tone_is_named_but_not_judged():
    [phrase], _, _ = describe(RISE, wanted=None)
    assert (phrase.tone, phrase.tone_verdict) == ("rise", None)


@pytest.mark.parametrize("frames", [3, 8, 14, 22, 30])
@pytest.mark.parametrize("slip", [-12, 12, np.nan])
@pytest.mark.parametrize(("ending", "wanted"), [(FALL, "fall"), (RISE, "rise")])
def test_creak_or_a_wrong_octave_never_makes_the_right_tone_wrong(ending, wanted, slip, frames):
    slipped = ending + np.where(np.arange(30) >= 30 - frames, slip, 0)
    assert describe(slipped, wanted=wanted)[0][0].tone_verdict != "wrong"


def test_a_fall_whose_end_is_lost_might_have_risen():
    ending = np.r_[np.linspace(4, -4, 14), np.full(16, np.nan)]
    [phrase], _, _ = describe(ending, wanted="fall-rise")
    assert (phrase.tone, phrase.tone_verdict) == ("fall", "unsure")


def test_a_skipped_last_word_has_no_tone():
    [phrase], _, _ = describe(RISE, skipped=[4])
    assert (phrase.tone, phrase.tone_verdict, len(phrase.legendre)) == (None, None, 4)


def test_whispering_is_not_measured():
    [phrase], spread, monotone = describe(np.full(30, np.nan), head=np.full(150, np.nan))
    assert (phrase.tone, phrase.legendre, spread, monotone) == (None, [], None, None)


def test_every_phrase_is_described():
    phrases, _, _ = describe(FALL, reference=with_break(REFERENCE, 1))
    assert [(phrase.first_word, phrase.last_word) for phrase in phrases] == [(0, 1), (2, 4)]


def test_monotone_speech_is_noticed_in_spite_of_creak():
    assert describe(np.r_[np.zeros(15), np.full(15, -12)], head=HEAD / 3)[1:] == (1.0, True)
    assert describe(FALL)[2] is False


def test_legendre_coefficients_follow_the_thesis():
    steps = 29
    x = np.arange(steps + 1) / steps
    slope = np.sqrt(12 * steps / (steps + 2)) * (x - 0.5)
    scale = np.sqrt(180 * steps**3 / ((steps - 1) * (steps + 2) * (steps + 3)))
    curve = scale * (x**2 - x + (steps - 1) / (6 * steps))
    assert legendre(1.5 - 2 * slope + 0.7 * curve) == [1.5, -2, 0.7, 0]
