"""The model voice: Piper says the sounds and stresses, and Praat adds the tune."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import parselmouth
from scipy.ndimage import median_filter

from recognizer.audio.decode import Samples
from recognizer.synthesis.melody import melody
from recognizer.synthesis.overlap_add import faded, levelled, resynthesise
from recognizer.synthesis.phonemes import (
    MAIN,
    SECONDARY,
    Sound,
    link,
    transcribe,
    weak_form,
    with_full_vowel,
)
from recognizer.synthesis.phrasing import levels_of, nucleus, pause_after, phrases, spoken_tone
from recognizer.synthesis.speech import Span, Speech
from recognizer.synthesis.voice import Voice, model_voice
from recognizer.text.lexicon import pronunciations
from recognizer.text.pattern import Reference, ReferenceWord, Tone
from recognizer.text.phones import main_stress
from recognizer.text.reference import reference_pattern

_USUAL_PITCH = 215.0  # Hz, of the LJ Speech reader
_PACE, _SLOW_PACE = 1.05, 1.65
_VOWEL_LENGTH = {1: 0.9, 2: 1.05, 3: 1.1, 4: 1.25}
_DEMOTED_LENGTH = 0.55
_DECIBELS = {1: -1.5, 2: 0.0, 3: 0.5, 4: 2.0}
_LONGEST_BREATH = 30  # words; Piper begins to mumble on inputs longer than those it learned from
_EDGE = 0.1  # seconds of silence before and after
_SONORANTS = re.compile("([mnŋlɹ]*)(.*)")


@dataclass(frozen=True)
class SyllableTimes:
    start: float
    vowel: Span  # with any hummed consonants that end the word, since they carry its tone too
    end: float


def speak(reference: str | Reference, *, slow: bool = False) -> Speech:
    """The model voice saying a text with its stresses, focus, breaks and tones.

    The same input gives the same sound. Raises `ModelError` unless `voice_ready()`.
    """
    return speak_timed(as_reference(reference), slow=slow)[0]


def as_reference(reference: str | Reference) -> Reference:
    return reference_pattern(reference) if isinstance(reference, str) else reference


def speak_timed(reference: Reference, *, slow: bool) -> tuple[Speech, list[list[SyllableTimes]]]:
    """The speech, and for each word the times that the voice gave its syllables."""
    voice, pace = model_voice(), _SLOW_PACE if slow else _PACE
    blocks = [np.zeros(round(_EDGE * voice.rate), np.float32)]
    words: list[list[SyllableTimes]] = []
    for breath, tone in _breaths(reference):
        offset = sum(map(len, blocks)) / voice.rate
        samples, times = _say(voice, [reference.words[i] for i in breath], tone, pace, offset)
        remaining = iter(times)
        words += [[next(remaining) for _ in reference.words[i].syllables] for i in breath]
        is_last = breath.stop == len(reference.words)
        pause = _EDGE if is_last else pause_after(reference, breath[-1]) * pace * 0.8
        blocks += [samples, np.zeros(round(pause * voice.rate), np.float32)]
    spans = tuple((round(word[0].start, 3), round(word[-1].end, 3)) for word in words)
    return Speech(levelled(np.concatenate(blocks)), voice.rate, spans), words


def _breaths(reference: Reference) -> Iterator[tuple[range, Tone]]:
    for phrase in phrases(reference):
        size = -(-len(phrase) // -(-len(phrase) // _LONGEST_BREATH))
        for start in range(0, len(phrase), size):
            breath = phrase[start : start + size]
            yield (
                breath,
                spoken_tone(reference, breath[-1]) if breath[-1] == phrase[-1] else "level",
            )


def _say(
    voice: Voice, words: Sequence[ReferenceWord], tone: Tone, pace: float, offset: float
) -> tuple[Samples, list[SyllableTimes]]:
    pieces: list[tuple[str, float]] = []
    for word, sounds in zip(words, _sounds(words), strict=True):
        for index, (syllable, sound) in enumerate(zip(word.syllables, sounds, strict=True)):
            _, hummed, rest, *_ = _SONORANTS.split(sound.coda, maxsplit=1)
            length = pace * (_DEMOTED_LENGTH if _lost_stress(word, index) else 1)
            pieces += [
                (" " * (index == 0 and bool(pieces)) + sound.onset, length),
                (sound.mark + sound.vowel, length * _VOWEL_LENGTH[syllable.reference_level]),
                (hummed, length),
                (rest, pace),
            ]
    # Before a full stop the voice sinks into creak, which no pitch can be put on.
    pieces.append(("." if tone == "fall" else ",", 1))
    samples, edges = voice.say(pieces, timbre_noise=0.4, length_noise=0.2, seed=0)
    # The end of a vowel's time is the glide into the next sound, too late to carry its pitch.
    starts, ends = edges[1:-1:4], edges[3:-1:4]
    vowels = list(zip(starts, starts + 0.85 * (ends - starts), strict=True))
    samples = _with_tune(samples, voice.rate, levels_of(words), vowels, tone)
    edges = (edges + offset).tolist()
    times = [
        SyllableTimes(edges[at], (edges[at + 1], edges[at + 3]), edges[at + 4])
        for at in range(0, len(pieces) - 1, 4)
    ]
    return faded(samples, voice.rate), times


def _lost_stress(word: ReferenceWord, syllable: int) -> bool:
    """Whether the stress was moved off this syllable, which Piper would still draw out."""
    levels = levels_of([word])
    if " " in word.spoken or levels[syllable] > 1 or max(levels) == 1:
        return False
    return all(main_stress(phones) == syllable for phones in pronunciations(word.spoken))


def _sounds(words: Sequence[ReferenceWord]) -> list[list[Sound]]:
    """The words' phonemes, with stress marks where the reference has them and nowhere else."""
    citation = [transcribe(word) for word in words]
    before_vowel = [not sounds[0].onset for sounds in citation[1:]] + [False]
    marked = []
    for word, sounds, linked in zip(words, citation, before_vowel, strict=True):
        levels = levels_of([word])
        # Natives keep the full vowel at the end of a phrase, and in an opening "Are".
        keeps_vowel = word is words[-1] or (word is words[0] and word.spoken == "are")
        if levels == [1] and not keeps_vowel:
            marked.append([weak_form(sounds[0], word.spoken, before_vowel=linked)])
            continue
        marked.append(
            [
                replace(with_full_vowel(sound, syllable.text), mark=MAIN)
                if syllable.reference_level > 1
                else replace(sound, mark=SECONDARY * (sound.mark == SECONDARY))
                for syllable, sound in zip(word.syllables, sounds, strict=True)
            ]
        )
    return link(words, marked)


def _with_tune(
    samples: Samples, rate: int, levels: list[int], vowels: list[Span], tone: Tone
) -> Samples:
    """Piper cannot be told a focus or a tone, so from the main accent on the tune is ours.

    Before it, half of the voice's own movement stays, which keeps it from sounding mechanical.
    """
    main = nucleus(levels)
    times = np.arange(0, len(samples) / rate, 0.01)
    tune = np.interp(times, *np.transpose(melody(levels, vowels, tone)))
    own_share = np.interp(times, [vowels[main][0] - 0.15, vowels[main][0]], [0.5, 0])
    tune += own_share * (_own_tune(samples, rate, times) - tune)

    decibels = [_DECIBELS[level] - 2.0 * (index > main) for index, level in enumerate(levels)]
    gain = np.interp(np.arange(len(samples)) / rate, np.mean(vowels, axis=1), decibels)
    louder = (samples * 10 ** (gain / 20)).astype(np.float32)
    return resynthesise(louder, rate, usual_pitch=_USUAL_PITCH, times=times, semitones=tune)


def _own_tune(samples: Samples, rate: int, times: np.ndarray) -> np.ndarray:
    sound = parselmouth.Sound(np.pad(samples, (0, rate // 10)).astype(np.float64), rate)
    pitch = sound.to_pitch_ac(0.01, 130, pitch_ceiling=420)
    hertz = pitch.selected_array["frequency"]
    if not hertz.any():
        return np.zeros(len(times))
    semitones = median_filter(12 * np.log2(hertz[hertz > 0]), 5)
    own = np.interp(times, pitch.xs()[hertz > 0], semitones - np.median(semitones))
    return np.asarray(np.clip(own, -4, 4))
