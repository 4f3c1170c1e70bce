"""From a text to its reference pattern."""

import re
from itertools import pairwise

from num2words import num2words

from recognizer.errors import TextError
from recognizer.text import dictionary
from recognizer.text.lexicon import pronunciations
from recognizer.text.pattern import Reference, ReferenceSyllable, ReferenceWord
from recognizer.text.phones import main_stress, syllabify
from recognizer.text.spelling import divide_letters

MAX_WORDS = 200
_WEAK = """a an the and or but of to in on at by for from with as is am are was were be been has
have had do does did will would shall should can could may might must he she it we you they i me
him her us them his its my your our their that than there so if nor i'm it's""".split()


def reference_pattern(text: str) -> Reference:
    """One acceptable way to stress the text."""
    tokens = [token for token in text.split() if any(map(str.isalnum, token))]
    if not tokens:
        raise TextError("empty", "Type a sentence.")
    if len(tokens) > MAX_WORDS:
        raise TextError("too_long", f"A text can have at most {MAX_WORDS} words.")
    spoken = [
        re.findall(r"[a-z][a-z']*", re.sub(r"\d+", lambda n: num2words(n[0]), token.lower()))
        for token in tokens
    ]
    content = [i for i, parts in enumerate(spoken) if " ".join(parts) not in _WEAK] or [0]
    words = []
    for index, (token, parts) in enumerate(zip(tokens, spoken, strict=True)):
        syllables = []
        for number, part in enumerate(parts):
            phones = pronunciations(part)[0]
            groups = syllabify(phones)
            level = 4 if index == content[-1] else 2 if index in content else 1
            for at, (a, b) in enumerate(pairwise([*divide_letters(part, groups), len(part)])):
                syllables.append(
                    ReferenceSyllable(
                        text=part[a:b],
                        reference_level=level if at == main_stress(phones) else 1,
                        phones=groups[at],
                        part=number,
                    )
                )
        words.append(
            ReferenceWord(
                text=token,
                spoken=" ".join(parts),
                syllables=tuple(syllables),
                guessed=not all(map(dictionary.entries, parts)),
                function_word=" ".join(parts) in _WEAK,
                break_after=index == len(tokens) - 1,
            )
        )
    return Reference(text=text, words=tuple(words))
