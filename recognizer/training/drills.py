"""What read sentences lack: words said alone, and strong function words."""

import numpy as np

from recognizer.alignment.align import PHRASE_PAUSE
from recognizer.audio.speech import HOP
from recognizer.training.clips import Source
from recognizer.training.examples import Example
from recognizer.training.moved_stress import edit_words, strengthen


def make_drills(source: Source, random: np.random.Generator) -> list[Example]:
    gaps = source.utterance.alignment.gaps
    # A word before a pause has the long ending and the fall of a word said alone.
    final = [word for word in source.longer if gaps[source.rows(word)[-1] + 1] >= PHRASE_PAUSE]
    made = [_alone(source, word, random) for word in random.permutation(final)[:3]]
    if weak := [word for word, marks in enumerate(source.labels) if marks == [0]]:
        made.append(strengthen(source, random.choice(weak), random))
    return made


def _alone(source: Source, word: int, random: np.random.Generator) -> Example:
    words = range(word, word + 1)
    if random.random() < 0.3:
        return edit_words(source, words, random)
    frames = source.frames(words)
    return source.clip(words, source.samples[frames.start * HOP : frames.stop * HOP], source.labels)
