"""From a text to its reference pattern."""

from collections.abc import Iterator
from itertools import groupby

from recognizer.text import lexicon
from recognizer.text.homographs import choose_pronunciations
from recognizer.text.language import check_english
from recognizer.text.pattern import Reference, ReferenceWord
from recognizer.text.phrase import Phrase
from recognizer.text.prominence import assign_levels
from recognizer.text.reading import read_aloud
from recognizer.text.syllables import lay_out
from recognizer.text.tokens import MAX_WORDS, Token, check_text, tokenize
from recognizer.text.tones import assign_tones

__all__ = ["MAX_WORDS", "reference_pattern"]


def reference_pattern(text: str) -> Reference:
    """One acceptable way to say the text: its words, syllables, stress levels, breaks and tones.

    The levels are those of Minematsu et al. (2002). Raises `TextError` for a text that is empty,
    too long, unreadable or not English.
    """
    check_text(text)
    tokens = tokenize(text)
    check_english(tokens)
    phrases = read_aloud(tokens)
    for phrase in phrases:
        choose_pronunciations(phrase)
        assign_levels(phrase)
    for sentence in _sentences(phrases):
        assign_tones(sentence)
    return Reference(
        text=text, words=tuple(word for phrase in phrases for word in _words(phrase, tokens))
    )


def _sentences(phrases: list[Phrase]) -> Iterator[list[Phrase]]:
    start = 0
    for end, phrase in enumerate(phrases, start=1):
        if phrase.ends_sentence:
            yield phrases[start:end]
            start = end


def _words(phrase: Phrase, tokens: list[Token]) -> Iterator[ReferenceWord]:
    for index, group in groupby(phrase.parts, key=lambda part: part.token):
        parts = list(group)
        last = parts[-1] is phrase.parts[-1]
        yield ReferenceWord(
            text=tokens[index].text,
            spoken=" ".join(part.word for part in parts),
            syllables=tuple(s for number, part in enumerate(parts) for s in lay_out(part, number)),
            guessed=not all(lexicon.is_listed(part.word) for part in parts),
            two_patterns=any(part.two_patterns for part in parts),
            function_word=all(part.function_word for part in parts),
            break_after=last,
            tone=phrase.tone if last else None,
            ends_sentence=last and phrase.ends_sentence,
        )
