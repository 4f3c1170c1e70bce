"""The result's words: the reference's spelling with the times and stress that were heard."""

from itertools import groupby

import numpy as np

from recognizer.alignment.align import Alignment
from recognizer.audio.speech import STEP
from recognizer.result import Phone, Syllable, Word
from recognizer.stress.cues import REPORTED_CUES, Cues
from recognizer.stress.detector import HeardStress
from recognizer.text.pattern import Reference, ReferenceSyllable, ReferenceWord
from recognizer.text.phones import bare, to_ipa


def build_words(
    reference: Reference, alignment: Alignment, cues: Cues, stress: HeardStress, first_frame: int
) -> list[Word]:
    def seconds(frame: int) -> float:
        return round((frame + first_frame) * STEP, 2)

    words = [_unsaid_word(word) for word in reference.words]
    reported = np.column_stack([cues[name] for name in REPORTED_CUES]).astype(float).round(3)
    for row, aligned in enumerate(alignment.syllables):
        word = words[aligned.word]
        syllable = word.syllables[aligned.index]
        wanted = reference.words[aligned.word].syllables[aligned.index]
        syllable.stressed = bool(stress.stressed[row])
        syllable.stress_probability = round(float(stress.probability[row]), 4)
        syllable.strength = int(stress.strength[row])
        syllable.start, syllable.end = (
            seconds(aligned.phones[0].start),
            seconds(aligned.phones[-1].end),
        )
        syllable.beat = seconds(aligned.vowel.start)
        syllable.cues = dict(zip(REPORTED_CUES, reported[row].tolist(), strict=True))
        syllable.phones = [
            Phone(
                symbol=p.symbol,
                ipa=_ipa(p.symbol, wanted),
                start=seconds(p.start),
                end=seconds(p.end),
            )
            for p in aligned.phones
        ]
        word.status, word.start, word.end = "said", word.syllables[0].start, syllable.end
    return words


def _unsaid_word(word: ReferenceWord) -> Word:
    parts = groupby(word.syllables, lambda syllable: syllable.part)
    return Word(
        text=word.text,
        spoken=word.spoken,
        status="skipped",
        guessed=word.guessed,
        ipa=" ".join(to_ipa([p for each in part for p in each.phones]) for _, part in parts),
        syllables=[
            Syllable(
                text=each.text,
                reference_level=each.reference_level,
                phones=[Phone(symbol=bare(p), ipa=to_ipa([p], stress=False)) for p in each.phones],
            )
            for each in word.syllables
        ],
    )


def _ipa(symbol: str, wanted: ReferenceSyllable) -> str:
    """The stress digit tells a schwa from the vowel of "cup"."""
    default = symbol + "0" if symbol == "AH" and wanted.reference_level == 1 else symbol
    return to_ipa([next((p for p in wanted.phones if bare(p) == symbol), default)], stress=False)
