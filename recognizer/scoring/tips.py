"""Advice that a beginner can act on, the most useful first."""

from collections.abc import Iterator

from recognizer.result import Cue, Result, Tip, Word
from recognizer.scoring.verdicts import confused_syllables
from recognizer.text.pattern import Reference

_MOST_TIPS = 6
_FLAT_BELOW = 0.45
_STRESS_ADVICE: dict[Cue, str] = {
    "length": "Make {right} longer, and keep {said} short.",
    "loudness": "Say {right} louder, and {said} more softly.",
    "pitch": "Make your voice go higher on {right}, not on {said}.",
    "vowel": "Say {said} with a quick, weak “uh”, and make {right} long and clear.",
}
_TONE_ADVICE = {
    "fall": "Let your voice go down on “{word}”.",
    "rise": "Let your voice go up on “{word}”.",
    "fall-rise": "Let your voice go down, then up, on “{word}”.",
    "level": "Keep your voice level on “{word}”.",
}


def choose_tips(reference: Reference, result: Result) -> list[Tip]:
    """Word stress comes first: listeners find it harder to forgive than a wrong sound."""
    return [*_stress_tips(reference, result.words), *_other_tips(result)][:_MOST_TIPS]


def _stress_tips(reference: Reference, words: list[Word]) -> Iterator[Tip]:
    wrong = [n for n, w in enumerate(words) if w.stress_verdict == "wrong" and not w.too_strong]
    for index in sorted(wrong, key=lambda index: words[index].stress_confidence or 0):
        word = words[index]
        said, right = confused_syllables(reference.words[index].syllables, word.syllables)
        texts = word.syllables[said].text, word.syllables[right].text
        advice = _STRESS_ADVICE[word.misleading_cue or "length"].format(
            said=f"“{texts[0].lower()}”", right=texts[1].upper()
        )
        yield Tip(
            kind="word_stress",
            message=f"You stressed {texts[0].upper()}. {advice}",
            word=index,
            said_syllable=said,
            wanted_syllable=right,
            cue=word.misleading_cue,
        )


def _other_tips(result: Result) -> Iterator[Tip]:
    """One tip of each kind."""
    words, measures = list(enumerate(result.words)), result.measures
    for index, word in [each for each in words if each[1].status == "skipped"][:1]:
        yield Tip(kind="skipped", message=f"We did not hear “{word.spoken}”.", word=index)
    if measures.contrast is not None and measures.contrast < _FLAT_BELOW and len(words) > 2:
        yield Tip(kind="flat_rhythm", message="Make the big beats long and the small beats quick.")
    strong = [each for each in words if each[1].too_strong]
    for index, word in sorted(strong, key=lambda each: each[1].stress_confidence or 0)[:1]:
        how = "with a weak “uh” sound" if word.misleading_cue == "vowel" else "and softly"
        message = f"“{word.spoken}” is a small word. Say it quickly {how}."
        yield Tip(kind="strong_function_word", message=message, word=index, cue=word.misleading_cue)
    weak = [(p, n, w) for n, w in words for each in w.syllables for p in each.phones if p.weak]
    for phone, index, word in sorted(weak, key=lambda each: each[0].score or 0)[:1]:
        message = f"Practise the /{phone.ipa}/ in “{word.spoken}”. {phone.advice}"
        yield Tip(kind="sound", message=message, word=index)
    for phrase in [each for each in result.phrases if each.tone_verdict == "wrong"][:1]:
        advice = _TONE_ADVICE[phrase.reference_tone or "fall"]
        message = advice.format(word=result.words[phrase.last_word].spoken)
        yield Tip(kind="tone", message=message, word=phrase.last_word)
    for index, word in [each for each in words if each[1].pause_after == "hesitation"][:1]:
        yield Tip(kind="hesitation", message=f"Try not to stop after “{word.spoken}”.", word=index)
    for index, word in [each for each in words if each[1].pause_after == "missing_break"][:1]:
        yield Tip(
            kind="missing_break", message=f"Pause a little after “{word.spoken}”.", word=index
        )
    if measures.monotone:
        yield Tip(kind="monotone", message="Move your voice up and down more on the big beats.")
