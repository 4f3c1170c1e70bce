import os
from pathlib import Path

from recognizer import Result
from recognizer.batch import map_in_processes
from recognizer.manifest import Entry


def work(entry):
    if entry.text == "fatal":
        os._exit(1)
    return Result(id=entry.id, engine="hmm", message=os.environ["OMP_NUM_THREADS"])


def test_results_keep_their_order_past_a_worker_that_dies(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "8")
    entries = [Entry(id=str(i), audio=Path(), text="fatal" if i == 3 else "") for i in range(40)]
    results = list(
        map_in_processes(
            work, entries, jobs=2, crashed=lambda e: Result(id=e.id, engine="hmm", message="crash")
        )
    )
    assert [result.id for result in results] == [entry.id for entry in entries]
    assert [result.message for result in results] == ["1"] * 3 + ["crash"] + ["1"] * 36
