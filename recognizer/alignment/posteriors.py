"""How likely each sound is in each frame."""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_softmax, softmax

from recognizer import networks
from recognizer.acoustics.frames import Frames
from recognizer.alignment.sounds import SOUNDS, STATES
from recognizer.model_files import Arrays, Models

_ENCODER_SHARE = 0.6
_PRIOR_POWER = 0.5  # dividing by the whole prior favours rare sounds too much


@dataclass(frozen=True)
class Posteriors:
    sounds: np.ndarray  # (frames, sounds), each row summing to 1
    likelihoods: np.ndarray  # (frames, sounds, states), scaled so that each frame's best is 1


def hear_sounds(frames: Frames, models: Models) -> Posteriors:
    logs = log_posteriors(frames.log_mel, models.phones)
    if frames.encoded is not None:
        read = networks.encoder_phone_logits(models.phones_full, frames.encoded.astype(np.float32))
        logs += _ENCODER_SHARE * (log_softmax(read[: len(logs)], axis=1) - logs)
    return to_posteriors(logs, models.phones)


def log_posteriors(log_mel: np.ndarray, phones: Arrays) -> np.ndarray:
    padded = np.pad(log_mel, ((networks.REACH,) * 2, (0, 0)), "edge")
    return np.asarray(log_softmax(networks.phone_logits(phones, padded), axis=1))


def to_posteriors(logs: np.ndarray, phones: Arrays) -> Posteriors:
    scaled = logs - _PRIOR_POWER * phones["log_prior"].astype(np.float32)
    shape = (len(logs), len(SOUNDS), STATES)
    return Posteriors(
        sounds=softmax(logs, axis=1).reshape(shape).sum(axis=2),
        likelihoods=np.exp(scaled - scaled.max(axis=1, keepdims=True)).reshape(shape),
    )
