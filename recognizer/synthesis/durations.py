"""How long each sound of a reference lasts in careful speech, by rule (after Klatt 1979)."""

from collections.abc import Sequence

from recognizer.text.pattern import ReferenceWord
from recognizer.text.phones import bare, is_vowel

_STRESSED_VOWEL = {
    "IH": 0.095, "UH": 0.095, "AH": 0.10, "EH": 0.105, "IY": 0.125, "UW": 0.13, "ER": 0.135,
    "EY": 0.14, "AA": 0.14, "AE": 0.14, "AO": 0.14, "OW": 0.145, "AY": 0.16, "AW": 0.17, "OY": 0.17,
}  # fmt: skip
_BY_LEVEL = {1: 0.42, 2: 1.0, 3: 1.1, 4: 1.2}
_HISSED = frozenset({"S", "SH", "CH", "F", "TH", "JH"})


def phone_durations(word: ReferenceWord) -> list[list[float]]:
    """Seconds for each phone of each syllable."""
    return [
        syllable_durations(
            syllable.phones,
            syllable.reference_level,
            final=word.break_after and syllable is word.syllables[-1],
        )
        for syllable in word.syllables
    ]


def syllable_durations(phones: Sequence[str], level: int, *, final: bool) -> list[float]:
    """Seconds for each phone; from its vowel on, a phrase's `final` syllable is drawn out."""
    durations, lengthening = [], 1.0
    for phone in phones:
        if is_vowel(phone):
            lengthening = 1.35 if final else 1.0
            seconds = _STRESSED_VOWEL[bare(phone)] * _BY_LEVEL[level]
        else:
            seconds = (0.105 if phone in _HISSED else 0.075) * (1 if level > 1 else 0.8)
        durations.append(seconds * lengthening)
    return durations
