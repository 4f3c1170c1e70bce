"""Reading and writing a folder of trained models: plain arrays, never pickles."""

import hashlib
import zipfile
from dataclasses import dataclass, fields
from functools import lru_cache
from pathlib import Path

import numpy as np

from recognizer.errors import ModelError

SHIPPED = Path(__file__).parent / "models"

Arrays = dict[str, np.ndarray]


@dataclass(frozen=True)
class Models:
    """One field for each .npz file. Those named after an engine serve only that engine."""

    phones: Arrays
    phones_full: Arrays
    syllable_hmms: Arrays
    norms: Arrays
    reading_hmm: Arrays
    reading_full: Arrays
    stress_hmm: Arrays
    stress_full: Arrays
    ratings_hmm: Arrays
    ratings_full: Arrays
    version: str = ""

    def of(self, kind: str, engine: str) -> Arrays:
        arrays: Arrays = getattr(self, f"{kind}_{engine}")
        return arrays


_FILES = [field.name for field in fields(Models) if field.name != "version"]


def load_models(folder: Path | None = None) -> Models:
    """The shipped models, or those that `rhythmapp train` wrote. Raises `ModelError`."""
    paths = tuple(Path(folder or SHIPPED) / f"{name}.npz" for name in _FILES)
    try:
        return _load(paths, tuple(path.stat().st_mtime_ns for path in paths))
    except (OSError, ValueError, EOFError, zipfile.BadZipFile) as error:
        raise ModelError(f"Cannot read the models in {folder or SHIPPED}: {error}") from error


def save_models(models: Models, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name in _FILES:
        unfinished = folder / f"{name}.partial.npz"
        np.savez_compressed(unfinished, allow_pickle=False, **_pack(getattr(models, name)))
        unfinished.replace(folder / f"{name}.npz")


def section(arrays: Arrays, prefix: str) -> Arrays:
    """The arrays under `prefix/`, without the prefix."""
    start = prefix + "/"
    return {key[len(start) :]: values for key, values in arrays.items() if key.startswith(start)}


def prefixed(prefix: str, arrays: Arrays) -> Arrays:
    return {f"{prefix}/{key}": values for key, values in arrays.items()}


@lru_cache(maxsize=2)
def _load(paths: tuple[Path, ...], _modified: tuple[int, ...]) -> Models:
    version, loaded = hashlib.sha256(), {}
    for path in paths:
        version.update(path.read_bytes())
        with np.load(path, allow_pickle=False) as file:
            loaded[path.stem] = _unpack(dict(file))
    return Models(**loaded, version=version.hexdigest()[:12])


def members(arrays: Arrays) -> list[Arrays]:
    """The networks of an ensemble."""
    return [section(arrays, f"member{index}") for index in range(int(arrays["members"]))]


def _pack(arrays: Arrays) -> Arrays:
    """Weight matrices as bytes with a step for each column, which quarters the files."""
    packed = {key: np.asarray(values) for key, values in arrays.items()}
    for key in [key for key in arrays if key.endswith(".weight")]:
        packed[key + ".step"] = steps = np.abs(arrays[key]).max(axis=0) / 127 + 1e-12
        packed[key] = np.round(arrays[key] / steps).astype(np.int8)
    return packed


def _unpack(packed: Arrays) -> Arrays:
    for key in [key for key in packed if key.endswith(".weight")]:
        packed[key] = packed[key] * packed.pop(key + ".step")
    return {key: v.astype(np.float32) if v.dtype.kind == "f" else v for key, v in packed.items()}
