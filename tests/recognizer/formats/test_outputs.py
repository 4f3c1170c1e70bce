import csv
import wave
from pathlib import Path

import pytest
from matplotlib.image import imread

from recognizer import Result
from recognizer.formats.outputs import open_outputs, output_paths
from recognizer.formats.picture import draw
from recognizer.formats.summary import summary, summary_line
from recognizer.formats.tables import TABLES
from recognizer.manifest import Entry
from recognizer.result import Tip
from tests.support.results import known_result

ALL = ["textgrid", "csv", "picture", "claps"]


def entries(*ids, text="A hotel"):
    return [Entry(id=name, audio=Path(), text=text) for name in ids]


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_every_output_is_written(tmp_path):
    text = "=Pay $5 or $6, hotel"
    tips = [Tip(kind="sound", message=r"Not $\frac$.")]
    with open_outputs(entries("a", "b", text=text), ALL, tmp_path) as save:
        save(0, known_result(text, id="a", skipped=[2], heard={4: 0}, tips=tips))
        save(1, Result(id="b", engine="hmm", status="rejected", reason="silence"))
    assert sorted(tmp_path.iterdir()) == sorted(output_paths(entries("a"), ALL, tmp_path))
    recordings = rows(tmp_path / "recordings.csv")
    assert [(r["text"], r["rhythm"], r["reason"]) for r in recordings] == [
        (f"'{text}", "74", ""),
        (f"'{text}", "", "silence"),
    ]
    skipped = rows(tmp_path / "words.csv")[2]
    assert (skipped["word"], skipped["status"], skipped["start"]) == ("or", "skipped", "")
    first = rows(tmp_path / "syllables.csv")[-2]
    assert list(first) == list(TABLES["syllables"])
    wanted = {"syllable": "ho", "phones": "HH OW", "duration": "0.2", "detected_stressed": "1"}
    assert first | wanted | {"cue_vowel_duration": "0.1", "cue_pitch": ""} == first
    assert imread(tmp_path / "a.png").std() > 0.02
    with wave.open(str(tmp_path / "a.claps.wav")) as claps:
        assert claps.getnframes() / claps.getframerate() == pytest.approx(2.2, abs=0.6)


def test_ids_cannot_leave_the_folder_or_collide(tmp_path):
    paths = output_paths(entries("../../a", "/a", "A", "s/b", "c:\\d", ".."), ["picture"], tmp_path)
    names = [path.relative_to(tmp_path).as_posix() for path in paths]
    assert names == ["a.png", "a-2.png", "A-3.png", "s/b.png", "c__d.png", "recording.png"]


def test_a_long_reading_is_drawn_in_rows_with_its_verdicts():
    figure = draw(known_result("We stayed at a hotel. " * 5, heard={4: 0}))
    assert len(figure.axes) == 2
    assert {"✗ hotel.", "✓ hotel.", "HO"} <= {text.get_text() for text in figure.axes[0].texts}


def test_the_summary_shows_both_patterns():
    result = known_result("A nice hotel", id="x", skipped=[1], heard={2: 0})
    assert summary(result).splitlines()[:4] == [
        "Word   Model   You     Sounds  Stress",
        "A      a       a       80",
        "nice   NICE                    skipped",
        "hotel  ho-TEL  HO-tel  80      wrong",
    ]
    assert summary_line(result).endswith("Overall 80  wrong stress: hotel  skipped: nice")
