import json
import sys

import pytest

from rhythmapp.cli import main
from tests.support.paths import ROOT
from tests.support.sites import run_command, site_environment


@pytest.fixture
def env(tmp_path):
    return site_environment(tmp_path / "data")


def test_reference_needs_neither_django_nor_a_data_folder_nor_a_utf8_console(env, tmp_path):
    command = sys.executable, "-X", "importtime", "-m", "rhythmapp"
    env["PYTHONIOENCODING"] = "ascii"
    done = run_command("reference", "A café hotel.", "--json", env=env, command=command)
    hotel = json.loads(done.stdout)["words"][2]
    assert [(each["text"], each["reference_level"]) for each in hotel["syllables"]] == [
        ("ho", 1),
        ("tel", 4),
    ]
    assert " django" not in done.stderr
    assert not (tmp_path / "data").exists()


def test_reference_prints_a_word_to_a_line(capsys):
    assert main(["reference", "A hotel."]) == 0
    assert capsys.readouterr().out == "A       a       1\nhotel.  ho·TEL  1 4  break, fall\n"


def test_an_unusable_text_is_one_line_on_standard_error(capsys):
    assert main(["reference", "word " * 201]) == 1
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n"), "200" in printed.err) == ("", 1, True)


@pytest.mark.parametrize(
    "arguments", [[], ["frobnicate"], ["reference"], ["serve", "--port", "70000"], ["backup"]]
)
def test_wrong_usage_exits_2(env, arguments):
    done = run_command(*arguments, env=env, check=False)
    assert (done.returncode, done.stdout, "usage:" in done.stderr) == (2, "", True)


def test_help_describes_every_command(capsys):
    assert main(["--help"]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines() if line[:2] == "  "]
    assert {row[0] for row in rows} >= {
        "serve", "reference", "analyze", "pitch", "speak", "correct", "import-exercises", "demo",
        "export", "train", "backup", "restore",
    }  # fmt: skip
    assert [row[0] for row in rows if len(row) == 1] == []


def test_check_deploy_is_clean_with_a_generated_private_key(env, tmp_path):
    done = run_command("check", "--deploy", env=env, command=[sys.executable, ROOT / "manage.py"])
    assert done.stdout + done.stderr == "System check identified no issues (0 silenced).\n"
    assert (tmp_path / "data" / "secret_key").stat().st_mode & 0o077 == 0


def test_the_migrations_match_the_models(env):
    assert run_command("makemigrations", "--check", env=env).stdout == "No changes detected\n"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("URL", "example.org"),
        ("ENGINE", "fast"),
        ("DATABASE_URL", "mysql://localhost/x"),
        ("QUOTA_MB", "lots"),
        ("S3_BUCKET", "without-keys"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, name, value):
    done = run_command("check", env=site_environment(tmp_path, **{name: value}), check=False)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert f"RHYTHMAPP_{name.removesuffix('BUCKET')}" in done.stderr
