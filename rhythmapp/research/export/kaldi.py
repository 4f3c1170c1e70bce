"""A Kaldi data directory."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from rhythmapp.research.export.samples import Sample

FILES = ("wav.scp", "text", "utt2spk", "spk2utt", "reco2dur", "utt2dur")


class KaldiWriter:
    """Takes samples in the order of their ids, which Kaldi demands of every file."""

    def __init__(self, files: dict[str, IO[str]]) -> None:
        self._files = files
        self._speaker: str | None = None

    def add(self, sample: Sample) -> None:
        entry = sample.entry
        values = {
            "wav.scp": entry.audio.as_posix(),
            "text": " ".join(word.spoken for word in sample.result.words if word.status == "said"),
            "utt2spk": entry.speaker,
            "reco2dur": sample.seconds,
            "utt2dur": sample.seconds,
        }
        for name, value in values.items():
            self._files[name].write(f"{entry.id} {value}\n")
        if entry.speaker != self._speaker:
            self.end_speaker()
            self._files["spk2utt"].write(f"{entry.speaker}")
            self._speaker = entry.speaker
        self._files["spk2utt"].write(f" {entry.id}")

    def end_speaker(self) -> None:
        if self._speaker is not None:
            self._files["spk2utt"].write("\n")


@contextmanager
def open_kaldi(folder: Path) -> Iterator[KaldiWriter]:
    folder.mkdir()
    with ExitStack() as stack:
        paths = {name: folder / name for name in FILES}
        writer = KaldiWriter(
            {
                name: stack.enter_context(path.open("w", encoding="utf-8", newline="\n"))
                for name, path in paths.items()
            }
        )
        yield writer
        writer.end_speaker()
