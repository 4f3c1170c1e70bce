"""The product as users install it: outside the checkout, with none of the extras."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.paths import ROOT
from tests.support.sites import LIGHT, Site, site_environment
from tests.support.visitors import Visitor, assert_hotel_was_judged


def call(*command, cwd=None) -> str:
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The checkout as it is now, without what git ignores, committed to a new repository."""
    copy = tmp_path_factory.mktemp("repository")
    for name in call("git", "ls-files", "-zco", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    call("git", "init", cwd=copy)
    call("git", "add", ".", cwd=copy)
    identity = "-c", "user.name=test", "-c", "user.email=test@localhost"
    call("git", *identity, "commit", "--no-verify", "--no-gpg-sign", "-m", "Copy", cwd=copy)
    return copy


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_runs_the_main_job(source, repository, tmp_path):
    uv = sys.executable, "-m", "uv"
    package = f"git+{repository.as_uri()}"
    if source == "wheel":
        call(*uv, "build", "--out-dir", tmp_path, repository)  # by way of the source archive
        [package] = tmp_path.glob("*.whl")
    venv = tmp_path / "venv"
    call(*uv, "venv", "--python", sys.executable, venv)
    call(*uv, "pip", "install", "--python", venv, "-c", ROOT / "constraints.txt", package)
    env = site_environment(tmp_path / "data", **LIGHT)
    env.pop("PYTHONPATH", None)

    with Site(env=env, command=[venv / "bin" / "rhythmapp"]) as site:
        visitor = Visitor(site.url)
        exercise = visitor.expect(200, "GET", "/api/v1/units/").json()[0]["exercises"][0]
        page = visitor.expect(200, "GET", f"/practise/{exercise['id']}/").text
        assets = re.findall(r'"(/static/[^"#]+)', page)
        assert {".css", ".js"} <= {Path(asset).suffix for asset in assets}
        for asset in assets:
            visitor.expect(200, "GET", asset)
        assert_hotel_was_judged(visitor.practise())
        visitor.expect(302, "POST", "/sample/")
    assert "Traceback" not in site.log()
    shutil.rmtree(venv)
