"""Changes to a reference pattern."""

from collections.abc import Mapping
from dataclasses import replace

from recognizer.errors import TextError
from recognizer.text.pattern import Reference


def with_stress(reference: Reference, stress: Mapping[int, int]) -> Reference:
    """Move each named word's highest level to the named syllable."""
    words = list(reference.words)
    for index, target in stress.items():
        if not (0 <= index < len(words) and 0 <= target < len(words[index].syllables)):
            raise TextError("invalid", "There is no such syllable.")
        level = max(2, *(syllable.reference_level for syllable in words[index].syllables))
        syllables = tuple(
            replace(s, reference_level=level if at == target else 1, may_stress=False)
            for at, s in enumerate(words[index].syllables)
        )
        words[index] = replace(words[index], syllables=syllables)
    return replace(reference, words=tuple(words))
