"""From a recording and its text to feedback."""

from pathlib import Path
from typing import get_args

import numpy as np

from recognizer.acoustics.encoder import encode, encoder_ready, fetch_encoder, spell
from recognizer.acoustics.frames import measure_frames
from recognizer.acoustics.pitch import track_pitch
from recognizer.alignment.confidence import find_reading
from recognizer.alignment.heard import best_guess
from recognizer.alignment.posteriors import hear_sounds
from recognizer.alignment.utterance import Utterance
from recognizer.audio.decode import RATE, AudioSource, Samples, decode
from recognizer.audio.speech import STEP, Speech, find_speech
from recognizer.errors import RecordingError
from recognizer.model_files import Models, load_models
from recognizer.result import Engine, Result, Strictness
from recognizer.scoring import notices
from recognizer.scoring.intonation import describe_intonation
from recognizer.scoring.pauses import mark_pauses
from recognizer.scoring.pronunciation import mark_pronunciation, sentence_scores
from recognizer.scoring.ratings import rate
from recognizer.scoring.rhythm import measure_rhythm, rhythm_score
from recognizer.scoring.tips import choose_tips
from recognizer.scoring.track import draw_track, on_recording
from recognizer.scoring.verdicts import judge_stress
from recognizer.scoring.words import build_words
from recognizer.stress.cues import measure_cues
from recognizer.stress.detector import detect_stress
from recognizer.text.pattern import Reference
from recognizer.text.reference import reference_pattern

_WARM_UP = Path(__file__).parent / "models" / "warm-up.flac"


def analyze(
    audio: AudioSource,
    text: str | Reference,
    *,
    engine: Engine | None = None,
    strictness: Strictness = "normal",
    one_stress_per_word: bool = True,
    models: Path | None = None,
) -> Result:
    """Judge a recording (a file's bytes or path) of `text`.

    `engine="full"` downloads the speech encoder if it must. By default nothing is downloaded: the
    engine is `full` if the encoder is here, and otherwise `hmm`, with a warning. Without
    `one_stress_per_word`, `stressed` is decided for each syllable alone. `models` is a folder made
    by `rhythmapp train`.

    A recording that cannot be judged gives a rejected result. Raises `TextError` for an unusable
    text and `ModelError` for missing models.
    """
    reference = reference_pattern(text) if isinstance(text, str) else text
    loaded = load_models(models)
    result = _empty_result(engine, strictness)
    result.language, result.model = reference.language, loaded.version
    try:
        samples = decode(audio)
        result.duration = round(len(samples) / RATE, 3)
        speech, utterance = _find_sentence(result, samples, reference, loaded)
    except RecordingError as error:
        result.status, result.reason, result.message = "rejected", error.reason, error.message
        return result
    result.warnings += notices.recording_warnings(speech, utterance)
    _judge_stress(result, reference, speech, utterance, loaded, one_stress_per_word)
    _judge_sounds(result, utterance, loaded)
    _judge_phrasing(result, reference, speech, utterance)
    result.tips = choose_tips(reference, result)
    return result


def warm_up(engine: Engine | None = None, models: Path | None = None) -> None:
    """Load everything now, so that the first recording is as fast as the later ones."""
    result = analyze(_WARM_UP, "We stayed at a hotel.", engine=engine, models=models)
    if result.engine == "full":  # only a wrong sentence reaches the encoder's last layers
        analyze(_WARM_UP, "Nobody knows which bus goes there.", engine="full", models=models)


def _empty_result(engine: Engine | None, strictness: Strictness) -> Result:
    if engine not in (None, *get_args(Engine)):
        raise ValueError(f"engine must be one of {get_args(Engine)}, not {engine!r}")
    if strictness not in get_args(Strictness):
        raise ValueError(f"strictness must be one of {get_args(Strictness)}, not {strictness!r}")
    if engine is None and not encoder_ready():
        return Result(engine="hmm", strictness=strictness, warnings=[notices.no_encoder()])
    if engine != "hmm":
        fetch_encoder()
    return Result(engine=engine or "full", strictness=strictness)


def _find_sentence(
    result: Result, samples: Samples, reference: Reference, models: Models
) -> tuple[Speech, Utterance]:
    speech = find_speech(samples)
    encoded = encode(speech.samples) if result.engine == "full" else None
    frames = measure_frames(speech, track_pitch(speech), encoded)
    posteriors = hear_sounds(frames.log_mel, models.phones, encoded, models.phones_full)
    notices.require_speech(posteriors)
    utterance = find_reading(frames, posteriors, reference, models.of("reading", result.engine))
    if utterance is None:
        notices.require_quiet(speech)
        result.heard = (best_guess(speech.samples) if encoded is None else spell(encoded)) or None
        raise RecordingError("wrong_sentence", notices.WRONG_SENTENCE)
    return speech, utterance


def _judge_stress(
    result: Result,
    reference: Reference,
    speech: Speech,
    utterance: Utterance,
    models: Models,
    one_stress_per_word: bool,
) -> None:
    alignment, model = utterance.alignment, models.of("stress", result.engine)
    cues = measure_cues(utterance, models.norms, models.syllable_hmms)
    stress = detect_stress(utterance, cues, model, one_stress_per_word=one_stress_per_word)
    result.words = build_words(reference, alignment, cues, stress, speech.first_frame)
    result.focus = None if stress.focus is None else alignment.syllables[stress.focus].word
    judge_stress(reference, result.words, model, result.strictness)
    result.measures = measure_rhythm(reference, result.words, alignment, cues, models.norms)
    result.measures.snr = round(speech.snr, 1)


def _judge_sounds(result: Result, utterance: Utterance, models: Models) -> None:
    model = models.of("ratings", result.engine)
    ratings = rate(utterance, models.norms, model)
    mark_pronunciation(result.words, utterance, ratings, float(model["weak_below"]))
    result.scores = sentence_scores(result.words, ratings, rhythm_score(result.measures))


def _judge_phrasing(
    result: Result, reference: Reference, speech: Speech, utterance: Utterance
) -> None:
    pitch, measures = utterance.frames.pitch, result.measures
    place = speech.first_frame, int((result.duration or 0) / STEP)
    f0 = on_recording(pitch.f0, *place, float(np.median(pitch.f0)))
    result.phrases, measures.pitch_range, measures.monotone = describe_intonation(
        reference, result.words, f0, on_recording(pitch.voicing, *place, 0)
    )
    result.track = draw_track(utterance.frames, *place)
    mark_pauses(reference, result.words)
