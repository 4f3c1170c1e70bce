import pytest

from rhythmapp.cli import main
from tests.support.paths import RECORDINGS


def test_a_manifest_never_replaces_the_shipped_models_unasked(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["train", str(RECORDINGS / "manifest.jsonl")])
    assert "--out DIR" in capsys.readouterr().err


def test_an_empty_manifest_is_refused(tmp_path, capsys):
    (tmp_path / "m.jsonl").touch()
    with pytest.raises(SystemExit, match="2"):
        main(["train", str(tmp_path / "m.jsonl"), "--out", str(tmp_path / "models")])
    assert "has no recordings" in capsys.readouterr().err
