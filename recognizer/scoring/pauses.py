"""Hesitations inside a phrase, and breaks that were run over."""

from itertools import pairwise

from recognizer.result import Word
from recognizer.text.pattern import Reference

_HESITATION = 0.45  # seconds; natives often pause for less where there is no comma
_BREAK = 0.04
_SENTENCE_ENDS = (".", "!", "?", "…", ";", ":")
_HELD = 0.15  # corrected log length from which a last vowel marks the break by itself


def mark_pauses(reference: Reference, words: list[Word]) -> None:
    for wanted, (word, following) in zip(reference.words, pairwise(words), strict=False):
        if word.end is None or following.start is None:
            continue
        pause = following.start - word.end
        if not wanted.break_after:
            word.pause_after = "hesitation" if pause >= _HESITATION else None
        elif pause < _BREAK and _needs_break(word):
            word.pause_after = "missing_break"


def _needs_break(word: Word) -> bool:
    """Natives run over many commas ("Yes, please"), and mark others by length or pitch alone."""
    cues = word.syllables[-1].cues
    unmarked = cues["corrected_duration"] < _HELD and abs(cues["pitch_slope"]) < 1
    return unmarked or word.text.rstrip("\"'”’)").endswith(_SENTENCE_ENDS)
