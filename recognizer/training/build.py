"""Every model from nothing, stage by stage. Finished stages are cached, so a run can resume."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any, TypeVar

import numpy as np

from recognizer.errors import ManifestError
from recognizer.model_files import Arrays, Models, prefixed
from recognizer.stress.syllable_hmm import FUSED_GROUPINGS, bank_name
from recognizer.training import norms, syllable_hmms
from recognizer.training.cache import Workspace, digest
from recognizer.training.examples import Example, read_examples
from recognizer.training.frame_labels import Labelled, label_by_network, label_by_pocketsphinx
from recognizer.training.measure import Listener, Syllables
from recognizer.training.non_speech import non_speech_examples
from recognizer.training.phone_models import train_encoder_head, train_phone_network
from recognizer.training.ratings_model import train_ratings_model
from recognizer.training.reading_model import train_reading_model
from recognizer.training.rows import Rows
from recognizer.training.spoken_stress import generate
from recognizer.training.stress_labels import UNKNOWN
from recognizer.training.stress_model import train_stress_model

Value = TypeVar("Value")

_FEWEST_RECORDINGS = 200
_SPOKEN, _NON_SPEECH = 3000, 240


@dataclass(frozen=True)
class Build:
    natives: list[Example]
    learners: list[Example]
    workspace: Workspace
    seed: int

    def models(self) -> Models:
        if min(len(self.natives), len(self.learners)) < _FEWEST_RECORDINGS:
            raise ManifestError(
                f"Building every model takes at least {_FEWEST_RECORDINGS} native and as many "
                "rated learner recordings. Without the learners, the shipped models are adapted."
            )
        stages = {"reading": self.reading, "stress": self.stress, "ratings": self.ratings}
        judges: dict[str, Any] = {
            f"{kind}_{engine}": stage(engine)
            for engine in ("hmm", "full")
            for kind, stage in stages.items()
        }
        models = self.measurer("full").models
        return replace(models, norms=models.norms | self.contrast_norms(), **judges)

    def phones(self) -> Arrays:
        return self._stage(
            "phones", lambda: train_phone_network(self._labelled(), self.seed, self._first_phones())
        )

    def encoder_head(self) -> Arrays:
        return self._stage(
            "encoder-head", lambda: train_encoder_head(self._labelled(), self.workspace, self.seed)
        )

    def aligner(self, engine: str) -> Listener:
        models = _only_phones(self.phones(), self._key())
        if engine == "full":
            models = replace(models, phones_full=self.encoder_head())
        return Listener(models, engine, self.workspace)

    def native_syllables(self) -> list[Syllables]:
        return self._each("syllables", self.aligner("hmm").syllables, self.natives)

    def measurer(self, engine: str) -> Listener:
        hmms, usual = self._stage(
            "hmms", lambda: _hmms_and_norms(self.native_syllables(), self.seed)
        )
        listener = self.aligner(engine)
        return replace(listener, models=replace(listener.models, syllable_hmms=hmms, norms=usual))

    def contrast_norms(self) -> Arrays:
        def compute() -> Arrays:
            shortest = sorted(self.natives, key=lambda each: len(each.reference.words))[:500]
            leads = self._each("contrasts", self.measurer("hmm").leads, shortest)
            return norms.contrast_norms(np.array(leads))

        return self._stage("contrasts", compute)

    def spoken(self, *, brisk: bool = False) -> list[Example]:
        texts = [each.reference.text for each in self.natives + self.learners]
        name, seed = "brisk" if brisk else "spoken", self.seed + brisk
        folder = self.workspace.folder / f"{name}-{self._key()}"
        manifest = self._stage(
            name, lambda: generate(texts, folder, seed=seed, count=_SPOKEN, brisk=brisk)
        )
        return read_examples([manifest], "spoken")

    def drills(self) -> list[Example]:
        def compute() -> list[Example]:
            made = self._each("drills", self.aligner("hmm").drills, self.natives)
            return [example for examples in made for example in examples]

        return self._stage("drills", compute)

    def moved(self) -> list[Example]:
        def compute() -> list[Example]:
            # The first phone network is good enough here, and keeps this stage independent.
            models = _only_phones(self._first_phones(), f"first-{self._key()}")
            listener = Listener(models, "hmm", self.workspace)
            made = self._each("moving stress", listener.moved, self.natives + self.learners)
            return [example for examples in made for example in examples]

        return self._stage("moved", compute)

    def stress_examples(self) -> list[Example]:
        made = self.spoken() + self.spoken(brisk=True) + self.moved() + self.drills()
        return self.natives + self.learners + made

    def stress_rows(self, engine: str) -> list[Rows]:
        return self._stage(
            f"stress-rows-{engine}",
            lambda: self._each("cues", self.measurer(engine).stress_rows, self.stress_examples()),
        )

    def stress(self, engine: str) -> Arrays:
        return self._stage(
            f"stress-{engine}",
            lambda: train_stress_model(self.stress_rows(engine), engine, self.seed),
        )

    def rated_examples(self) -> list[Example]:
        """A few short native recordings show the model what lies above the best learners."""
        shortest = sorted(self.natives, key=lambda each: len(each.reference.words))
        return self.learners + shortest[: len(self.learners) // 8]

    def rating_rows(self, engine: str) -> list[Rows]:
        return self._stage(
            f"rating-rows-{engine}",
            lambda: self._each("sounds", self.measurer(engine).rating_rows, self.rated_examples()),
        )

    def ratings(self, engine: str) -> Arrays:
        return self._stage(
            f"ratings-{engine}", lambda: train_ratings_model(self.rating_rows(engine), self.seed)
        )

    def reading(self, engine: str) -> Arrays:
        def compute() -> Arrays:
            random, spoken = np.random.default_rng(self.seed), self.rated_examples()
            pairs = [
                (example, [spoken[at].reference for at in random.integers(len(spoken), size=3)])
                for example in spoken + self.spoken()[::12] + self.non_speech()[::2]
            ]
            trials = self._each("right and wrong texts", self.aligner(engine).trials, pairs)
            return train_reading_model(trials, self.seed)

        return self._stage(f"reading-{engine}", compute)

    def non_speech(self) -> list[Example]:
        folder = self.workspace.folder / f"non-speech-{self.seed}"
        return self._stage(
            "non-speech", lambda: non_speech_examples(_NON_SPEECH, folder, self.seed)
        )

    def _first_phones(self) -> Arrays:
        def compute() -> Arrays:
            label = partial(label_by_pocketsphinx, workspace=self.workspace)
            labelled = self._each("pocketsphinx", label, self.learners[::4] + self.natives[::4])
            return train_phone_network(labelled, self.seed)

        return self._stage("first-phones", compute)

    def _labelled(self) -> list[Labelled]:
        def compute() -> list[Labelled]:
            heard = [e for e in self.learners + self.natives + self.non_speech() if not e.unheard]
            label = partial(label_by_network, phones=self._first_phones(), workspace=self.workspace)
            return self._each("aligning", label, heard)

        return self._stage("labelled", compute)

    def _each(
        self, title: str, function: Callable[..., Value | None], items: list[Any]
    ) -> list[Value]:
        return [each for each in self.workspace.map(title, function, items) if each is not None]

    def _stage(self, name: str, compute: Callable[[], Value]) -> Value:
        return self.workspace.remember("stages", f"{name}-{self._key()}", compute)

    def _key(self) -> str:
        examples = self.natives + self.learners
        return digest(self.seed, [(e.key, e.reference.text, e.speaker, e.labels) for e in examples])


def _only_phones(phones: Arrays, version: str) -> Models:
    empty: dict[str, Any] = {field.name: {} for field in fields(Models)}
    return replace(Models(**empty), phones=phones, version=version)


def _hmms_and_norms(recordings: list[Syllables], seed: int) -> tuple[Arrays, Arrays]:
    def joined(name: str) -> np.ndarray:
        return np.concatenate([getattr(each, name) for each in recordings])

    known = joined("labels") != UNKNOWN
    labels = joined("labels")[known]
    hmms: Arrays = {}
    for vowel_only in (True, False):
        every = syllable_hmms.join_sequences(
            [r.vowels if vowel_only else r.whole for r in recordings]
        )
        sequences = syllable_hmms.select(every, known)
        for grouping in FUSED_GROUPINGS:
            bank = syllable_hmms.train_minematsu(sequences, labels, grouping, seed)
            hmms |= prefixed(bank_name(grouping, vowel_only), bank)
    hmms |= prefixed("strength", syllable_hmms.train_jones_woodland(sequences, labels, seed))
    conditions, vowels = joined("conditions")[known], joined("raw_vowels")[known]
    return hmms, {
        "vowel_corrections": norms.vowel_corrections(conditions, vowels, labels),
        "phone_lengths": norms.phone_lengths(joined("sounds"), joined("log_lengths")),
    }
