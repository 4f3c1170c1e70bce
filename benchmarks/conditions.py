"""Writes the extra manifests behind the model card, for `rhythmapp analyze --manifest`.

noise.jsonl and telephone.jsonl are native/dev with white noise 15 dB down, and at 300-3,400 Hz.
children.jsonl and adults.jsonl split learners/dev at eighteen.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np

from recognizer.audio.decode import decode, encode_wav
from recognizer.manifest import read_manifest, write_manifest
from recognizer.training.degrade import add_noise, telephone


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with native/ and learners/")
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    random = np.random.default_rng(0)
    faults = {"noise": lambda samples: add_noise(samples, 15, random), "telephone": telephone}
    for name, fault in faults.items():
        (args.out / name).mkdir(parents=True, exist_ok=True)
        entries = []
        for entry in read_manifest(args.data / "native/dev.jsonl"):
            audio = args.out / name / f"{entry.id}.wav"
            audio.write_bytes(encode_wav(0.7 * fault(decode(entry.audio))))
            entries.append(replace(entry, audio=audio))
        write_manifest(entries, args.out / f"{name}.jsonl")
    learners = read_manifest(args.data / "learners/dev.jsonl")
    write_manifest([e for e in learners if (e.age or 0) < 18], args.out / "children.jsonl")
    write_manifest([e for e in learners if (e.age or 0) >= 18], args.out / "adults.jsonl")


if __name__ == "__main__":
    main()
