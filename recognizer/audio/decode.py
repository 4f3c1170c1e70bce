"""Any browser or phone recording as mono samples at 16 kHz."""

import io
import os
import wave
from pathlib import Path

import av
import numpy as np
from numpy.typing import NDArray

from recognizer.audio.truncation import is_truncated
from recognizer.errors import RecordingError

RATE = 16_000
MAX_SECONDS = 120
MAX_BYTES = 50 * 1024 * 1024

Samples = NDArray[np.float32]
AudioSource = bytes | str | os.PathLike[str]

# Naming the containers keeps out playlists (HLS, concat, DASH), which make FFmpeg open other files.
_CONTAINERS = "wav,w64,aiff,caf,au,flac,ogg,matroska,webm,mov,mp4,mp3,aac,amr,asf,nistsphere"
_OPEN_OPTIONS = {"format_whitelist": _CONTAINERS, "protocol_whitelist": "none"}
_UNREADABLE = "We could not read this file as audio. It may be empty, cut short or not a recording."


def decode(source: AudioSource, *, rate: int = RATE) -> Samples:
    """Decode a file's bytes or path; raises `RecordingError` (`unreadable` or `too_long`)."""
    data = source if isinstance(source, bytes) else _read(Path(source))
    if len(data) > MAX_BYTES:
        raise RecordingError("too_long", f"The file is larger than {MAX_BYTES >> 20} MB.")
    try:
        channels = _decode_channels(data, rate)
    except (av.FFmpegError, ValueError, EOFError, OSError) as error:
        raise RecordingError("unreadable", _UNREADABLE) from error
    return _to_mono(np.clip(np.nan_to_num(channels), -8, 8))


def encode_wav(samples: Samples, *, rate: int = RATE) -> bytes:
    """Samples in -1..1 as a 16-bit mono WAV file without metadata."""
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((1, 2, rate, 0, "NONE", ""))
        writer.writeframes(to_pcm(samples))
    return file.getvalue()


def to_pcm(samples: Samples) -> bytes:
    return np.clip(np.round(samples * 32768), -32768, 32767).astype("<i2").tobytes()


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise RecordingError("unreadable", f"Cannot open {path}: {error.strerror}.") from error


def _decode_channels(data: bytes, rate: int) -> Samples:
    with av.open(io.BytesIO(data), "r", options=_OPEN_OPTIONS, metadata_errors="ignore") as file:
        if not file.streams.audio:
            raise RecordingError("unreadable", "This file has no sound in it.")
        resampler = av.AudioResampler(format="fltp", rate=rate)
        blocks, length = [], 0.0
        for frame in file.decode(file.streams.audio[0]):
            # Checked before resampling: a header can claim a rate that makes one frame last hours.
            length += frame.samples * rate / max(frame.sample_rate, 1)
            if length > (MAX_SECONDS + 0.5) * rate:
                raise RecordingError(
                    "too_long", f"The recording is longer than {MAX_SECONDS} seconds."
                )
            blocks += [_channels_of(block) for block in resampler.resample(frame)]
        blocks += [_channels_of(block) for block in resampler.resample(None)]
        if not blocks or is_truncated(data, file, length / rate):
            raise RecordingError("unreadable", _UNREADABLE)
    return np.concatenate(blocks, axis=1)


def _channels_of(frame: av.AudioFrame) -> Samples:
    return np.asarray(frame.to_ndarray(), dtype=np.float32)


def _to_mono(channels: Samples) -> Samples:
    """The mix, or the loudest channel where mixing loses sound (a dead or inverted channel)."""
    mix = channels.mean(axis=0)
    loudest = channels[np.argmax(channels.std(axis=1))]
    return np.ascontiguousarray(mix if mix.std() > 0.7 * loudest.std() else loudest)
