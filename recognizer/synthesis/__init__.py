"""Sound for the learner: the model voice, their own voice corrected, and claps."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from recognizer.synthesis.beats import Beat, result_beats, rule_beats
    from recognizer.synthesis.claps import render_claps
    from recognizer.synthesis.correcting import correct
    from recognizer.synthesis.reading import ModelReading, model_reading
    from recognizer.synthesis.speaking import speak
    from recognizer.synthesis.speech import Speech
    from recognizer.synthesis.voice import fetch_voice, voice_ready

__all__ = [
    "SYNTHESIS_VERSION", "Beat", "ModelReading", "Speech", "correct", "fetch_voice",
    "model_reading", "render_claps", "result_beats", "rule_beats", "speak", "voice_ready",
]  # fmt: skip

SYNTHESIS_VERSION = "1"  # changes whenever the same input would give another sound

# Imported on first use, so that a web process can time beats without loading SciPy and Praat.
_MODULES = {
    "Beat": "beats", "result_beats": "beats", "rule_beats": "beats", "render_claps": "claps",
    "correct": "correcting", "ModelReading": "reading", "model_reading": "reading",
    "speak": "speaking", "Speech": "speech", "fetch_voice": "voice", "voice_ready": "voice",
}  # fmt: skip

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
