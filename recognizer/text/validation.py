"""Check a reference pattern that came from outside, so that analysis can rely on it."""

import re

import msgspec

from recognizer.errors import TextError
from recognizer.text.pattern import Reference, ReferenceSyllable, ReferenceWord
from recognizer.text.phones import CONSONANTS, VOWELS
from recognizer.text.reading import MAX_SPOKEN_WORDS
from recognizer.text.tokens import MAX_CHARACTERS, check_text, word_texts

_STRESSED_VOWELS = frozenset(vowel + digit for vowel in VOWELS for digit in "012")
_SPOKEN_WORD = re.compile("'?[a-z][a-z']{0,199}")
_MAX_SYLLABLE_PHONES = 60
_MAX_SYLLABLE_LETTERS = 200


def checked_reference(plain: object) -> Reference:
    """The pattern in these JSON values. Raises `TextError` if it is malformed or inconsistent."""
    try:
        reference = msgspec.convert(plain, Reference)
    except (msgspec.ValidationError, UnicodeError) as error:
        raise TextError("invalid", f"This is not a stress pattern: {error}.") from error
    check_text(reference.text)
    words = reference.words
    _require(reference.language == "en", "its language is not English")
    _require([w.text for w in words] == word_texts(reference.text), "its words are not its text's")
    _require(words[-1].break_after, "its last word does not end a phrase")
    _require(
        sum(len(word.spoken.split()) for word in words) <= MAX_SPOKEN_WORDS
        and sum(len(word.syllables) for word in words) <= MAX_CHARACTERS,
        "it has too many syllables",
    )
    for word in words:
        _check_word(word)
    return reference


def _check_word(word: ReferenceWord) -> None:
    spoken = word.spoken.split(" ")
    parts = [syllable.part for syllable in word.syllables]
    name = f"“{word.text}”"
    _require(all(map(_SPOKEN_WORD.fullmatch, spoken)), f"{name} is not spoken as English words")
    _require(
        parts == sorted(parts) and set(parts) == set(range(len(spoken))),
        f"the syllables of {name} do not match its spoken words",
    )
    _require(
        word.break_after or not (word.tone or word.ends_sentence), f"{name} does not end a phrase"
    )
    for syllable in word.syllables:
        _require(1 <= syllable.reference_level <= 4, f"{name} has a level that is not 1 to 4")
        _require(_is_sayable(syllable), f"a syllable of {name} is not one vowel with consonants")
        _require(
            0 < len(syllable.text) <= _MAX_SYLLABLE_LETTERS and syllable.text.isprintable(),
            f"a syllable of {name} has no readable letters",
        )


def _is_sayable(syllable: ReferenceSyllable) -> bool:
    vowels = [phone for phone in syllable.phones if phone not in CONSONANTS]
    short = len(syllable.phones) <= _MAX_SYLLABLE_PHONES
    return short and len(vowels) == 1 and vowels[0] in _STRESSED_VOWELS


def _require(condition: bool, fault: str) -> None:
    if not condition:
        raise TextError("invalid", f"This stress pattern cannot be used: {fault}.")
