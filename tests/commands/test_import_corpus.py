import json

import pytest

from rhythmapp.cli import main


def write(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(content if isinstance(content, str) else json.dumps(content))


def imported(tmp_path, corpus, folder, *options):
    manifest = tmp_path / "lists" / "m.jsonl"
    assert (
        main(["import-corpus", corpus, str(tmp_path / folder), "-o", str(manifest), *options]) == 0
    )
    return [json.loads(line) for line in manifest.read_text().splitlines()]


def test_librispeech(tmp_path, capsys):
    files = {
        "19/198/19-198.trans.txt": "19-198-0000 IT'S RAINING\n",
        "19/198/19-198-0000.flac": "",
        "26/4/26-4.trans.txt": "26-4-0001 COME IN\n",
        "26/4/26-4-0001.flac": "",
    }
    write(tmp_path / "part", files)
    first, second = imported(tmp_path, "librispeech", "part")
    audio = "../part/19/198/19-198-0000.flac"
    assert first == {"id": "19-198-0000", "audio": audio, "text": "it's raining", "speaker": "19"}
    assert imported(tmp_path, "librispeech", "part", "--speakers", "26") == [second]
    (tmp_path / "part/26/4/26-4-0001.flac").unlink()
    with pytest.raises(SystemExit, match="2"):
        imported(tmp_path, "librispeech", "part")
    assert "26-4-0001.flac is missing" in capsys.readouterr().err


@pytest.mark.parametrize(("place", "phones"), [("", "HH AY1"), ("resource/", ["HH", "AY1"])])
def test_speechocean(tmp_path, capsys, place, phones):
    totals = {"accuracy": 8, "fluency": 9, "prosodic": 7, "total": 8}
    word = {"accuracy": 6, "stress": 10}
    scored = word | {"text": "HI", "phones": phones, "phones-accuracy": [2.0, 1.4]}
    files = {
        "train/text": "000070001\tHI\n",
        "train/wav.scp": "000070001\tWAVE/SPEAKER0007/000070001.WAV\n",
        "train/utt2spk": "000070001 0007\n",
        "train/spk2age": "0007\t9\n",
        "WAVE/SPEAKER0007/000070001.WAV": "",
        f"{place}scores.json": {"000070001": totals | {"words": [scored]}},
        f"{place}scores-detail.json": {"000070001": {"words": [{"stress": [10, 5, 10, 5, 10]}]}},
    }
    write(tmp_path / "so", files)
    word |= {"phones": ["HH", "AY1"], "phones_accuracy": [2.0, 1.4], "wrong_stress_votes": 2}
    assert imported(tmp_path, "speechocean762", "so/train") == [
        {
            "id": "000070001",
            "audio": "../so/WAVE/SPEAKER0007/000070001.WAV",
            "text": "hi",
            "speaker": "0007",
            "age": 9,
            "labels": totals | {"words": [word]},
        }
    ]
    with pytest.raises(SystemExit, match="2"):
        imported(tmp_path, "speechocean762", "so")
    assert "train or test folder" in capsys.readouterr().err
