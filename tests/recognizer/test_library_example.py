import re

from tests.support.paths import ROOT


def test_the_manuals_first_example_runs(monkeypatch, capsys):
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[0] for line in lines] == ["We", "stayed", "at", "a", "hotel."]
