import re

from tests.support.paths import ROOT


def test_the_manuals_first_example_runs(monkeypatch, capsys):
    manual = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    assert capsys.readouterr().out.splitlines()[-1] == "hotel. wrong [True, False]"
