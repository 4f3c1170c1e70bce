import pytest

from recognizer import TextError
from recognizer.folder import read_folder, read_transcript


def test_recordings_are_paired_with_their_transcripts(tmp_path):
    (tmp_path / "sub").mkdir()
    for name in ("a.wav", "a.mp3", "sub/b.v2.WAV", "c.flac", "._a.wav", "a.claps.wav", "x.pdf"):
        (tmp_path / name).touch()
    (tmp_path / "a.txt").write_bytes("It’s a\r\ncafé.\r\n".encode("utf-16"))
    (tmp_path / "sub/b.v2.lab").write_bytes("It’s two".encode("cp1252"))
    entries = read_folder(tmp_path)
    assert [(entry.id, entry.text) for entry in entries] == [
        ("a.mp3", "It’s a café."),
        ("a.wav", "It’s a café."),
        ("c", ""),
        ("sub/b.v2", "It’s two"),
    ]
    with pytest.raises(TextError, match=r"no c\.txt or c\.lab"):
        entries[2].reference()


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("0 46797 We stayed here.", "We stayed here."),
        ("0.0\t0.2\tsil\n0.2\t0.5\twe\n0.5\t0.9\tstayed\n", "we stayed"),
        ("0 2000000 sil\n2000000 5000000 we\n", "we"),
        ("1 2 3 go", "1 2 3 go"),
    ],
)
def test_times_are_not_taken_for_words(tmp_path, content, text):
    (tmp_path / "a.lab").write_text(content)
    assert read_transcript(tmp_path / "a.wav") == text
