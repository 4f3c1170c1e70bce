"""Errors of the pitch trackers on real speech resynthesised to a known contour.

python -m benchmarks.pitch ../shared/data/native/dev.jsonl ../shared/data/learners/dev.jsonl
"""

import argparse
import time
from pathlib import Path

import numpy as np
import parselmouth
from parselmouth.praat import call
from scipy.interpolate import PchipInterpolator
from scipy.signal import butter, sosfiltfilt

from recognizer.acoustics.cpda import contour_and_evidence, track_cpda
from recognizer.acoustics.pitch import track_praat
from recognizer.audio.decode import RATE, Samples, decode
from recognizer.manifest import read_manifest


def recordings(manifest: Path, count: int) -> list[Samples]:
    """The first six seconds of recordings spread evenly over the manifest."""
    entries = read_manifest(manifest)
    chosen = entries[:: max(len(entries) // count, 1)][:count]
    return [decode(entry.audio)[: 6 * RATE] for entry in chosen]


def impose(samples: Samples, contour: np.ndarray) -> Samples:
    """The speech on a contour given in Hz every 10 ms."""
    sound = parselmouth.Sound(samples.astype(float), RATE)
    manipulation = call(sound, "To Manipulation", 0.01, 75, 600)
    tier = call("Create PitchTier", "known", 0, sound.duration)
    for frame, hertz in enumerate(contour):
        call(tier, "Add point", (frame + 0.5) / 100, hertz)
    call([manipulation, tier], "Replace pitch tier")
    return np.asarray(call(manipulation, "Get resynthesis (overlap-add)").values[0], np.float32)


def resynthesise(samples: Samples, rng: np.random.Generator) -> tuple[Samples, np.ndarray]:
    """The speech on a random melody around its own median, and that melody (NaN if unvoiced)."""
    pitch = parselmouth.Sound(samples.astype(float), RATE).to_pitch_ac(0.01, 75, pitch_ceiling=600)
    times = (np.arange(len(samples) // 160) + 0.5) / 100
    own = np.array([pitch.get_value_at_time(moment) for moment in times])
    turns = np.cumsum(rng.uniform(0.12, 0.3, len(times) // 10 + 4)) - 0.3
    semitones = PchipInterpolator(turns, rng.uniform(-4, 4, len(turns)))(times)
    contour = np.clip(np.nanmedian(own) * 2 ** (semitones / 12), 65, 580)
    return impose(samples, contour), np.where(np.isnan(own), np.nan, contour)


def degrade(samples: Samples, rng: np.random.Generator, *, narrow: bool, snr: float) -> Samples:
    """White noise `snr` dB below the speech; if `narrow`, both are cut to 300-3,400 Hz first."""
    signals = np.stack([samples, rng.standard_normal(len(samples))])
    if narrow:
        signals = sosfiltfilt(butter(4, (300, 3400), "bandpass", fs=RATE, output="sos"), signals)
    speech, noise = signals
    return np.asarray(speech + noise * speech.std() / noise.std() / 10 ** (snr / 20), np.float32)


def measure(manifest: Path, count: int) -> None:
    rng = np.random.default_rng(0)
    clean, contours = zip(*(resynthesise(x, rng) for x in recordings(manifest, count)), strict=True)
    telephone = [degrade(samples, rng, narrow=True, snr=15) for samples in clean]
    truth = np.concatenate(contours)
    voiced = ~np.isnan(truth)
    for condition, speech in (("clean", clean), ("telephone", telephone)):
        for name, tracker in (("praat", track_praat), ("cpda", track_cpda)):
            began = time.process_time()
            f0, voicing = np.concatenate([tracker(samples) for samples in speech], axis=1)
            cost = (time.process_time() - began) / (len(truth) / 100)
            gross = np.mean(np.abs(f0 / truth - 1)[voiced] > 0.2)
            missed = np.mean((voicing > 0.5) != voiced)
            print(manifest.parent.name, condition, name, f"{gross:.1%} {missed:.1%} {cost:.4f}")


def fit_voicing(speech: list[Samples]) -> None:
    """Print weights that recover, from degraded speech, Praat's voicing of the original."""
    from sklearn.linear_model import LogisticRegression

    rng = np.random.default_rng(0)
    evidence, voiced = [], []
    for samples in speech:
        noisy = [degrade(samples, rng, narrow=n, snr=rng.uniform(5, 25)) for n in (True, False)]
        evidence += [contour_and_evidence(version)[1] for version in (samples, *noisy)]
        voiced += [track_praat(samples)[1] > 0.5] * 3
        # Without noise alone among the examples, loudness would pass for voicing.
        evidence.append(contour_and_evidence(rng.standard_normal(2 * RATE, np.float32))[1])
        voiced.append(np.zeros(200, bool))
    model = LogisticRegression(max_iter=500).fit(np.vstack(evidence), np.concatenate(voiced))
    print([round(float(weight), 2) for weight in (*model.intercept_, *model.coef_[0])])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manifests", nargs="+", type=Path)
    parser.add_argument("--count", type=int, default=100, help="recordings from each manifest")
    parser.add_argument("--fit-voicing", action="store_true", help="give training manifests")
    options = parser.parse_args()
    if options.fit_voicing:
        fit_voicing([x for path in options.manifests for x in recordings(path, options.count)])
        return
    print("speech, condition, tracker, gross errors, voicing errors, CPU seconds a second")
    for manifest in options.manifests:
        measure(manifest, options.count)


if __name__ == "__main__":
    main()
