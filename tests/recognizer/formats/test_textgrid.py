import tempfile
from pathlib import Path

import parselmouth
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from parselmouth.praat import call

from recognizer.formats.textgrid import (
    Interval,
    TextGrid,
    TextGridError,
    format_textgrid,
    parse_textgrid,
)

PIECES = ["a", "é", "ə", "語", '"', '""', "!", "=", " ", "\n", "1", "item [1]:", '"IntervalTier"']
texts = st.lists(st.sampled_from(PIECES), min_size=1).map("".join).map(str.strip).filter(bool)
GRID = TextGrid(2, [("words", [Interval(0.25, 1, 'say "hi"'), Interval(1.5, 2, "café")])])


@st.composite
def grids(draw):
    def tier():
        times = sorted(draw(st.sets(st.integers(0, 5000), max_size=8)))
        spans = zip(times[::2], times[1::2], strict=False)
        return [Interval(start / 1000, end / 1000, draw(texts)) for start, end in spans]

    return TextGrid(5, [(name, tier()) for name in draw(st.lists(texts, min_size=1, max_size=3))])


def saved_by_praat(grid, command):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "a.TextGrid")
        path.write_bytes(format_textgrid(grid).encode())
        call(parselmouth.read(str(path)), command, str(path))
        return path.read_bytes()


@given(grids(), st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be"]), st.booleans())
def test_what_is_written_reads_back(grid, encoding, windows):
    text = format_textgrid(grid).replace("\n", "\r\n" if windows else "\n")
    assert parse_textgrid(text.encode(encoding)) == grid


@settings(max_examples=40)
@given(grids(), st.sampled_from(["Save as text file", "Save as short text file"]))
def test_a_grid_survives_a_trip_through_praat(grid, command):
    assert parse_textgrid(saved_by_praat(grid, command)) == grid


@pytest.mark.parametrize("command", ["Save as text file", "Save as short text file"])
def test_no_truncated_file_passes_for_a_whole_one(command):
    text = saved_by_praat(GRID, command).decode("utf-16").rstrip()
    for length in range(len(text)):
        with pytest.raises(TextGridError):
            parse_textgrid(text[:length].encode())


@given(st.integers(0, 400), st.binary(max_size=6), st.integers(0, 6))
def test_damage_raises_nothing_but_the_readers_own_error(place, noise, lost):
    data = format_textgrid(GRID).encode()
    try:
        outcome = parse_textgrid(data[:place] + noise + data[place + lost :])
    except TextGridError as error:
        outcome = error
    assert isinstance(outcome, TextGrid | TextGridError)


def test_other_files_are_told_apart():
    with pytest.raises(TextGridError, match="binary"):
        parse_textgrid(saved_by_praat(GRID, "Save as binary file"))
    with pytest.raises(TextGridError, match="not a TextGrid"):
        parse_textgrid(b"recording,word\n")
    with pytest.raises(TextGridError, match="Line 17: “0,25” is not a number"):
        parse_textgrid(format_textgrid(GRID).replace("0.25", "0,25").encode())


def test_overlaps_and_overhangs_are_trimmed():
    grid = TextGrid(1, [("t", [Interval(0, 0.6, "a"), Interval(0.5, 1.2, "b")])])
    assert parse_textgrid(format_textgrid(grid).encode()).tier("t") == [
        (0, 0.6, "a"),
        (0.6, 1, "b"),
    ]
