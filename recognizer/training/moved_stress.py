"""Real speakers with wrong stress, made by Praat resynthesis.

Each longer word is edited in the same way whether its stress moves or stays, and the whole clip is
resynthesised, so that the artefacts teach nothing.
"""

from dataclasses import dataclass, replace

import numpy as np
import parselmouth
from parselmouth.praat import call
from scipy import signal
from scipy.ndimage import gaussian_filter1d

from recognizer.acoustics.frames import span_means
from recognizer.alignment.sounds import SCHWA
from recognizer.alignment.utterance import Utterance
from recognizer.audio.decode import RATE, Samples, encode_wav
from recognizer.audio.speech import HOP, STEP
from recognizer.training.cache import Workspace, digest
from recognizer.training.degrade import seed_praat
from recognizer.training.examples import Example
from recognizer.training.stress_labels import UNKNOWN, word_labels

_MOVED_SHARE, _UNTOUCHED_SHARE = 0.6, 0.15
_MARGIN = 12  # frames of the pause on either side of a clip


@dataclass(frozen=True)
class _Edits:
    """For each frame: log stretch, semitones to add and dB to add."""

    stretch: np.ndarray
    tone: np.ndarray
    gain: np.ndarray


def move_stress(
    example: Example, utterance: Utterance, samples: Samples, take: int, workspace: Workspace
) -> Example | None:
    """A clip of a few words from `example`; None if it has no labelled longer word."""
    random, labels = example.random(f"move{take}"), word_labels(example)
    alignment = utterance.alignment
    longer = [
        index
        for index in alignment.said
        if len(labels[index]) > 1 and sum(labels[index]) == 1 and UNKNOWN not in labels[index]
    ]
    if not longer or len(alignment.said) < len(labels):
        return None
    centre, reach = random.choice(longer), 0 if random.random() < 0.2 else 5
    first = max(0, centre - random.integers(reach + 1))
    last = min(len(labels) - 1, centre + random.integers(reach + 1))
    owners = np.array([syllable.word for syllable in alignment.syllables])
    edits = _Edits(*np.zeros((3, len(utterance.frames.level))))
    for word in longer:
        if first <= word <= last and (draw := random.random()) > _UNTOUCHED_SHARE:
            rows = np.flatnonzero(owners == word)
            old = rows[labels[word].index(1)]
            other = _other_syllable(utterance, rows[rows != old], random)
            strong, weak = (other, old) if draw > 1 - _MOVED_SHARE else (old, other)
            _contrast(utterance, edits, rows, strong, weak, strong == other, random)
            labels[word] = [int(row == strong) for row in rows]

    head, tail = np.flatnonzero((owners >= first) & (owners <= last))[[0, -1]]
    start = max(0, alignment.spans[head, 0] - min(_MARGIN, alignment.gaps[head]))
    end = alignment.spans[tail, 1] + min(_MARGIN, alignment.gaps[tail + 1])
    frames = slice(start, min(end, len(edits.gain)))
    samples = samples[frames.start * HOP : frames.stop * HOP]
    wav = encode_wav(_resynthesise(samples, utterance.frames.pitch.f0, edits, frames, random))
    path = workspace.folder / "moved" / f"{digest(wav)}.wav"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(wav)
    reference = replace(example.reference, words=example.reference.words[first : last + 1])
    kept = {"stressed": labels[first : last + 1]}
    return Example(path.stem, path, reference, "moved", example.speaker, kept)


def _other_syllable(utterance: Utterance, rows: np.ndarray, random: np.random.Generator) -> int:
    chances = 1.3 - utterance.vowel_quality[rows, SCHWA]  # a stretched schwa is seldom convincing
    return int(random.choice(rows, p=chances / chances.sum()))


def _contrast(
    utterance: Utterance,
    edits: _Edits,
    rows: np.ndarray,
    strong: int,
    weak: int,
    moving: bool,
    random: np.random.Generator,
) -> None:
    """Make `strong` lead `weak` in length, pitch and loudness, each by a random amount."""
    frames, alignment = utterance.frames, utterance.alignment
    vowels, pair = alignment.vowel_spans, [strong, weak]
    final = np.where(alignment.gaps[1:][pair] > 10, 0.35, 0)  # lengthening before a pause stays
    lead = -np.diff(np.log(np.diff(vowels[pair])[:, 0]) - final)[0]
    extra = np.clip(random.uniform(0.25, 0.9) - lead, 0.1, 1.7) / 2
    louder = random.uniform(2, 8) + np.diff(span_means(frames.level, vowels[pair]))[0]
    for row, sign in ((strong, 1), (weak, -1)):
        whole = slice(*alignment.spans[row])
        edits.stretch[whole.start : vowels[row, 0]] = sign * random.uniform(0, 0.3)
        shortest = np.log(4 / (vowels[row, 1] - vowels[row, 0]))  # the aligner must still find it
        edits.stretch[slice(*vowels[row])] = max(sign * extra, min(shortest, 0))
        edits.gain[whole] = sign * np.clip(louder, 0, 18) / 2

    word = np.arange(alignment.spans[rows[0], 0], alignment.spans[rows[-1], 1])
    start, end = vowels[strong]
    low, height = np.percentile(frames.tone[word], 30), random.uniform(1, 6)
    after = random.uniform(-3, 0) if random.random() < 0.7 else height * random.uniform(0.3, 0.8)
    peak = start + (end - start) * random.uniform(0.25, 0.7)
    shape = np.interp(word, [start - 8, start, peak, end + 6], [0, 0.65 * height, height, after])
    if moving or random.random() < 0.7:
        edits.tone[word] = low + shape - gaussian_filter1d(frames.tone, 2)[word]


def _resynthesise(
    samples: Samples, f0: np.ndarray, edits: _Edits, frames: slice, random: np.random.Generator
) -> Samples:
    times = (np.arange(frames.stop - frames.start) + 0.5) * STEP
    gain = np.interp(
        np.arange(len(samples)) / RATE, times, gaussian_filter1d(edits.gain, 2)[frames]
    )
    # Effort raises the high frequencies more than the low ones.
    low = signal.filtfilt(*signal.butter(2, 600, fs=RATE), samples)
    shaped = low * 10 ** (0.8 * gain / 20) + (samples - low) * 10 ** (1.3 * gain / 20)
    seed_praat(random)
    sound = parselmouth.Sound(shaped, RATE)
    manipulation = call(sound, "To Manipulation", STEP, 60, 600)
    pitches = f0 * 2 ** ((gaussian_filter1d(edits.tone, 1.5) + random.uniform(-2, 2)) / 12)
    stretches = np.exp(edits.stretch + random.uniform(-0.15, 0.25))
    for tier_name, values in (("Pitch", pitches.clip(55, 650)), ("Duration", stretches)):
        tier = call(f"Create {tier_name}Tier", "edit", 0, sound.duration)
        for time, value in zip(times[::2], values[frames][::2], strict=True):
            call(tier, "Add point", float(time), float(value))
        call([manipulation, tier], f"Replace {tier_name.lower()} tier")
    made = call(manipulation, "Get resynthesis (overlap-add)").values[0]
    made = np.pad(made * signal.windows.tukey(len(made), 320 / len(made)), RATE // 10)
    return np.asarray(0.5 * made / np.abs(made).max(), np.float32)
