"""Word error rates of "We heard ...": pocketsphinx before and after rescoring, and the encoder."""

from itertools import product

import numpy as np

from benchmarks.corpus import as_recorded, open_build, print_table
from recognizer.acoustics.encoder import encode, spell
from recognizer.alignment.heard import candidates
from recognizer.alignment.rescoring import CANDIDATES, WEIGHTS, candidate_evidence
from recognizer.training.examples import Example, read_examples, speech_of
from recognizer.training.measure import Listener

_SYLLABLE_WEIGHTS, _PHONE_WEIGHTS, _WORD_WEIGHTS = (
    (0, 3, 10, 30, 100),
    (0, 1, 3, 10, 30),
    (0, -30, -100, -300),
)

Guesses = tuple[np.ndarray, np.ndarray, int]  # evidence, word errors of each guess, words


def main() -> None:
    build, data = open_build(__doc__)
    listener = build.measurer("hmm")
    short = [each for each in build.natives if len(each.reference.words) <= 22]
    dev = read_examples([data / "native/dev.jsonl"], "native")[::4]
    train, test = (
        build.workspace.map("guessing", lambda each: guess(each, listener), as_recorded(examples))
        for examples in (short[::4], dev)
    )

    def best(*choices: tuple[int, ...]) -> np.ndarray:
        return min(
            (np.array([1, *each]) for each in product(*choices)), key=lambda w: rate(train, w)
        )

    weights = {
        "pocketsphinx": np.array([1, 0, 0, 0]),
        "+ syllable models": best(_SYLLABLE_WEIGHTS, (0,), (0,)),
        "+ phone network": best((0,), _PHONE_WEIGHTS, _WORD_WEIGHTS),
        "+ both": best(_SYLLABLE_WEIGHTS, _PHONE_WEIGHTS, _WORD_WEIGHTS),
        "as shipped": WEIGHTS,
    }
    rows = [
        [name, str(w), f"{rate(train, w):.1f}", f"{rate(test, w):.1f}"]
        for name, w in weights.items()
    ]
    spelled = 0
    for example in as_recorded(dev):
        if speech := speech_of(example, build.workspace):
            spelled += word_errors(spell(encode(speech.samples)), example.reference.text)
    rows.append(["encoder", "", "", f"{100 * spelled / sum(each[2] for each in test):.1f}"])
    print_table(["Recogniser", "Weights", "Train", "Dev"], rows)


def guess(example: Example, listener: Listener) -> Guesses:
    speech, utterance = speech_of(example, listener.workspace), listener.utterance(example)
    assert speech and utterance
    guesses = listener.workspace.remember(
        "guesses", example.key, lambda: candidates(speech.samples, CANDIDATES)
    ) or [("", 0)]
    evidence = candidate_evidence(guesses, utterance.frames, utterance.posteriors, listener.models)
    errors = np.array([word_errors(text, example.reference.text) for text, _ in guesses])
    return evidence, errors, len(example.reference.words)


def rate(recordings: list[Guesses], weights: np.ndarray) -> float:
    errors = sum(errors[np.argmax(evidence @ weights)] for evidence, errors, _ in recordings)
    return 100 * float(errors) / sum(words for _, _, words in recordings)


def word_errors(heard: str, said: str) -> int:
    costs = list(range(len(said.split()) + 1))
    for word in heard.split():
        above, costs = costs, [costs[0] + 1]
        for at, wanted in enumerate(said.split()):
            costs.append(min(above[at] + (word != wanted), above[at + 1] + 1, costs[at] + 1))
    return costs[-1]


if __name__ == "__main__":
    main()
