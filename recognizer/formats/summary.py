"""A result as plain text, for a terminal."""

from collections.abc import Iterable

from recognizer.result import Result, Word


def summary(result: Result) -> str:
    """A table of the words, then the scores, the tips and any warnings."""
    if result.status == "rejected":
        heard = f"\nHeard: {result.heard}" if result.heard else ""
        return f"Rejected ({result.reason}): {result.message}{heard}"
    rows = [("Word", "Model", "You", "Sounds", "Stress"), *map(_word_row, result.words)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    advice = [f"Tip: {tip.message}" for tip in result.tips[:2]]
    advice += [f"Warning: {warning.message}" for warning in result.warnings]
    source = f"Capitals are stressed. Engine: {result.engine}, model: {result.model}."
    return "\n".join([*table, "", score_line(result), *advice, "", source])


def summary_line(result: Result) -> str:
    """The id, the scores and the words with wrong stress."""
    if result.status == "rejected":
        return f"{result.id}: rejected ({result.reason}): {result.message}"
    faults = {
        "wrong stress": [word.text for word in result.words if word.stress_verdict == "wrong"],
        "skipped": [word.text for word in result.words if word.status == "skipped"],
    }
    notes = [f"{fault}: {' '.join(words)}" for fault, words in faults.items() if words]
    return "  ".join([f"{result.id}: {score_line(result)}", *notes])


def score_line(result: Result) -> str:
    scores = vars(result.scores).items()
    return "  ".join(f"{name.title()} {score}" for name, score in scores if score is not None)


def _word_row(word: Word) -> tuple[str, str, str, str, str]:
    model = _spelled(word, (syllable.reference_level > 1 for syllable in word.syllables))
    if word.status == "skipped":
        return word.text, model, "", "", "skipped"
    said = _spelled(word, (bool(syllable.stressed) for syllable in word.syllables))
    verdict = "too strong" if word.too_strong else word.stress_verdict or ""
    return word.text, model, said, "" if word.score is None else str(word.score), verdict


def _spelled(word: Word, stresses: Iterable[bool]) -> str:
    pairs = zip(word.syllables, stresses, strict=True)
    return "-".join(s.text.upper() if stressed else s.text.lower() for s, stressed in pairs)
