"""Every accepted way to say a word."""

from functools import lru_cache

from recognizer.text import dictionary, espeak
from recognizer.text.phones import Phones, from_ipa, stress_digits


@lru_cache(maxsize=8192)
def pronunciations(spoken_word: str) -> tuple[Phones, ...]:
    """ARPAbet variants of one lower-case word, the usual one first."""
    if found := dictionary.entries(spoken_word) or dictionary.entries(spoken_word.strip("'")):
        return found
    guess = from_ipa(espeak.phonemize(spoken_word), strict=False)
    return (guess if stress_digits(guess) else (*guess, "AH1"),)
