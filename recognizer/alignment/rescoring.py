"""What was said instead of the text. Runs only on a wrong sentence.

The `full` engine's encoder spells it out. The `hmm` engine takes pocketsphinx's N best guesses and
rescores them with the syllable models (Jones and Woodland 1994, section 7) and the phone network.
"""

import numpy as np

from recognizer.acoustics.encoder import spell
from recognizer.acoustics.frames import Frames
from recognizer.alignment.align import align
from recognizer.alignment.heard import candidates
from recognizer.alignment.posteriors import Posteriors
from recognizer.alignment.utterance import Utterance
from recognizer.audio.speech import Speech
from recognizer.errors import TextError
from recognizer.model_files import Models, section
from recognizer.stress import syllable_hmm as hmm
from recognizer.text.reference import reference_pattern

CANDIDATES = 12
# For the columns of `candidate_evidence`; chosen on the training speakers by benchmarks/heard.py.
WEIGHTS = np.array([1.0, 0.0, 0.0, 0.0])


def transcribe(speech: Speech, frames: Frames, posteriors: Posteriors, models: Models) -> str:
    if frames.encoded is not None:
        return spell(frames.encoded)
    guesses = candidates(speech.samples, CANDIDATES)
    if not guesses:
        return ""
    evidence = candidate_evidence(guesses, frames, posteriors, models)
    return guesses[int(np.argmax(evidence @ WEIGHTS))][0]


def candidate_evidence(
    guesses: list[tuple[str, float]], frames: Frames, posteriors: Posteriors, models: Models
) -> np.ndarray:
    """For each guess: the recogniser's score, syllable fit, phone fit and number of words."""
    rows = [
        (score, *_fits(text, frames, posteriors, models), len(text.split()))
        for text, score in guesses
    ]
    return np.array(rows)


def _fits(text: str, frames: Frames, posteriors: Posteriors, models: Models) -> tuple[float, float]:
    hopeless = -100.0, -7.0 * len(frames.level)
    try:
        reference = reference_pattern(text)
    except TextError:
        return hopeless
    alignment = align(posteriors, reference)
    if not alignment.said:
        return hopeless
    sequences = hmm.cut_sequences(Utterance(frames, posteriors, alignment), vowel_only=False)
    logs = hmm.strength_log_likelihoods(section(models.syllable_hmms, "strength"), sequences)
    # A strong syllable takes the better of its two models. Guesses differ in their syllables, so
    # each counts against its best model rather than by its raw likelihood.
    strong = [
        reference.words[s.word].syllables[s.index].reference_level > 1 for s in alignment.syllables
    ]
    shortfall = np.where(strong, logs[:, 1:].max(axis=1), logs[:, 0]) - logs.max(axis=1)
    return float(shortfall.sum()), alignment.fit
