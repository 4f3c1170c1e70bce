"""The feedback as a picture: the model's stress above the speaker's, on one time line."""

import textwrap
from pathlib import Path

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from recognizer.formats.summary import score_line
from recognizer.result import Result, Track, Word

_SECONDS_A_ROW = 4.0
_MARGIN = 0.15  # seconds
_INK, _MODEL, _LEVEL, _PITCH = "#1f2430", "#6b7280", "#d5dbe6", "#2456c4"
_VERDICTS = {"correct": ("✓", "#17753f"), "wrong": ("✗", "#b3261e"), "unsure": ("?", _MODEL)}
_DOT_AREAS = {1: 22, 2: 130, 3: 260, 4: 400}  # points squared, by level or strength
_MODEL_Y, _SPEAKER_Y, _SYLLABLE_Y, _WORD_Y = 2.45, 1.85, 1.35, -0.3  # the signal fills 0 to 1


def save_picture(result: Result, path: Path) -> None:
    """Draw an accepted result; the suffix chooses PNG, SVG or PDF."""
    # Without this, a text with two dollar signs is read as a formula.
    with rc_context({"text.parse_math": False, "font.size": 10}):
        draw(result).savefig(path, dpi=110)


def draw(result: Result) -> Figure:
    rows = _rows([word for word in result.words if word.start is not None])
    notes = [f"Tip: {tip.message}" for tip in result.tips[:2]]
    if skipped := [word.text for word in result.words if word.status == "skipped"]:
        notes.append(f"Skipped: {' '.join(skipped)}")
    caption = "\n".join(textwrap.fill(note, 120) for note in notes)
    figure = Figure(figsize=(11, 1.0 + 2.9 * len(rows)), layout="constrained")
    figure.suptitle(score_line(result), fontsize=13, color=_INK)
    figure.supxlabel(caption or " ", fontsize=11, color=_INK)
    width = max((row[-1].end or 0) - (row[0].start or 0) for row in rows) if rows else 0
    for index, words in enumerate(rows, start=1):
        axes = figure.add_subplot(len(rows), 1, index)
        start, end = words[0].start or 0, words[-1].end or 0
        _draw_frame(axes, start - _MARGIN, start + width + _MARGIN)
        if result.track:
            _draw_track(axes, result.track, start, end)
        for word in words:
            _draw_word(axes, word)
    return figure


def _rows(words: list[Word]) -> list[list[Word]]:
    rows: list[list[Word]] = []
    for word in words:
        if not rows or (word.end or 0) - (rows[-1][0].start or 0) > _SECONDS_A_ROW:
            rows.append([])
        rows[-1].append(word)
    return rows


def _draw_frame(axes: Axes, start: float, end: float) -> None:
    axes.set(xlim=(start, end), ylim=(-0.6, 2.8))
    axes.set_yticks([0.5, _SPEAKER_Y, _MODEL_Y], ["Pitch and\nloudness", "You", "Model"])
    axes.tick_params(axis="y", length=0)
    axes.xaxis.set_major_formatter("{x:g} s")
    axes.spines[["left", "right", "top"]].set_visible(False)


def _draw_track(axes: Axes, track: Track, start: float, end: float) -> None:
    times = np.arange(len(track.level)) * track.step
    shown = (times >= start - track.step) & (times <= end + track.step)
    axes.fill_between(times[shown], np.array(track.level)[shown], color=_LEVEL, linewidth=0)
    octaves = np.log2(np.array(track.f0, dtype=float))
    if np.isfinite(octaves).any():
        low, high = np.nanpercentile(octaves, [2, 98])
        # At least an octave is shown, so that flat speech looks flat.
        height = 0.5 + (octaves - (low + high) / 2) / max(high - low, 1.0)
        times = np.arange(len(height)) * track.step
        shown = (times >= start) & (times <= end)
        axes.plot(times[shown], np.clip(height, -0.05, 1.1)[shown], color=_PITCH, linewidth=2)


def _draw_word(axes: Axes, word: Word) -> None:
    start, end = word.start or 0, word.end or 0
    sign, colour = _VERDICTS.get(word.stress_verdict or "", ("", _INK))
    axes.vlines([start, end], -0.1, 1.1, color=_MODEL, linewidth=0.5)
    label = f"{sign} {word.text}".strip()
    axes.text((start + end) / 2, _WORD_Y, label, color=colour, ha="center", va="center")
    for syllable in word.syllables:
        if syllable.start is None or syllable.end is None:
            continue
        middle = (syllable.start + syllable.end) / 2
        strength = syllable.strength or (2 if syllable.stressed else 1)
        axes.scatter(middle, _MODEL_Y, s=_DOT_AREAS[syllable.reference_level], color=_MODEL)
        axes.scatter(middle, _SPEAKER_Y, s=_DOT_AREAS[strength], color=colour)
        spelled = syllable.text.upper() if syllable.stressed else syllable.text.lower()
        axes.text(middle, _SYLLABLE_Y, spelled, color=colour, ha="center", va="center")
