"""The ablation of Minematsu et al. (2002) on our data, and why local differences gain little."""

from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
from sklearn.linear_model import LogisticRegression

from benchmarks.corpus import as_recorded, open_build, print_table
from recognizer.model_files import Arrays, section
from recognizer.stress import syllable_hmm as hmm
from recognizer.training.examples import Example, read_examples
from recognizer.training.measure import Syllables
from recognizer.training.stress_labels import UNKNOWN
from recognizer.training.syllable_hmms import join_sequences, select, train_minematsu

GLOBAL, LOCAL = [0, 3], [0, 1, 2, 3]  # columns of `stress_ratios`


@dataclass(frozen=True)
class Labelled:
    sequences: hmm.Sequences
    labels: np.ndarray
    parts: np.ndarray

    def only(self, columns: list[int]) -> "Labelled":
        frames = self.sequences.frames[:, :, columns]
        return replace(self, sequences=replace(self.sequences, frames=frames))


def main() -> None:
    build, data = open_build(__doc__)
    listener = build.measurer("hmm")

    def measure(examples: list[Example]) -> list[Syllables]:
        return [
            each for each in build.workspace.map("syllables", listener.syllables, examples) if each
        ]

    native = build.native_syllables()
    dev = measure(as_recorded(read_examples([data / "native/dev.jsonl"], "native")))
    rows = []
    for vowel_only in (False, True):
        train, test = labelled(native, vowel_only), labelled(dev, vowel_only)
        for grouping in get_args(hmm.Grouping):
            bank = section(listener.models.syllable_hmms, hmm.bank_name(grouping, vowel_only))
            bank = bank or train_minematsu(train.sequences, train.labels, grouping, 0)
            found = errors(bank, train, test)
            rows.append(
                [grouping, "vowel" if vowel_only else "syllable", *map("{:.1f}".format, found)]
            )
    print_table(
        ["Classes", "Span", "Global", "+ local", "Global, constraint", "+ local, constraint"], rows
    )

    voice = measure(as_recorded([e for e in build.spoken()[:1500] if e.speaker == "ljspeech"]))
    halves = [
        [each for each in voice if (each.example.fold == 0) == held] for held in (False, True)
    ]
    corpora = {"Read speech": (native, dev), "One synthetic voice, performed stress": halves}
    streams = {"all twelve": list(range(12)), "no cepstra": [0, 1, 6, 7], "level and pitch": [0, 1]}
    rows = []
    for corpus, recordings in corpora.items():
        for name, columns in streams.items():
            train, test = (labelled(each, False).only(columns) for each in recordings)
            bank = train_minematsu(train.sequences, train.labels, "POS", 0)
            before, after, *_ = errors(bank, train, test)
            overlap = np.corrcoef(hmm.stress_ratios(bank, test.sequences)[:, :3].T)[0, 1:].mean()
            rows.append(
                [
                    corpus,
                    name,
                    f"{before:.1f}",
                    f"{after:.1f}",
                    f"{1 - after / before:.0%}",
                    f"{overlap:.2f}",
                ]
            )
    print_table(
        ["Speech", "Features", "Global", "+ local", "Errors cut", "r, local with global"], rows
    )

    train, test = labelled(native, False), labelled(dev, False)
    bank = section(listener.models.syllable_hmms, hmm.bank_name("POS", False))
    print(f"POS with the neighbours' scores instead: {with_neighbours(bank, train, test):.1f}")


def labelled(recordings: list[Syllables], vowel_only: bool) -> Labelled:
    labels = np.concatenate([each.labels for each in recordings])
    parts = np.concatenate([each.parts + 1000 * n for n, each in enumerate(recordings)])
    sequences = join_sequences([each.vowels if vowel_only else each.whole for each in recordings])
    known = labels != UNKNOWN
    return Labelled(select(sequences, known), labels[known], parts[known])


def errors(bank: Arrays, train: Labelled, test: Labelled) -> list[float]:
    """Per cent of syllables wrong: global and local, without and with the constraint."""
    fitting, ratios = _first_ratios(bank, train), hmm.stress_ratios(bank, test.sequences)
    scores = [
        LogisticRegression()
        .fit(fitting[:, columns], train.labels[: len(fitting)])
        .decision_function(ratios[:, columns])
        for columns in (GLOBAL, LOCAL)
    ]
    return [
        100 * float(np.mean(hmm.pick_stressed(each, test.parts, one_per_word=one) != test.labels))
        for one in (False, True)
        for each in scores
    ]


def with_neighbours(bank: Arrays, train: Labelled, test: Labelled) -> float:
    fitting, ratios = (
        np.hstack([np.roll(each[:, GLOBAL], shift, axis=0) for shift in (-1, 0, 1)])
        for each in (_first_ratios(bank, train), hmm.stress_ratios(bank, test.sequences))
    )
    model = LogisticRegression().fit(fitting, train.labels[: len(fitting)])
    return 100 * (1 - float(model.score(ratios, test.labels)))


def _first_ratios(bank: Arrays, train: Labelled) -> np.ndarray:
    return hmm.stress_ratios(
        bank, select(train.sequences, np.arange(min(15_000, len(train.labels))))
    )


if __name__ == "__main__":
    main()
