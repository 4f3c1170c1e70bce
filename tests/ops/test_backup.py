import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.sites import LIGHT, Site, run_command, site_environment
from tests.support.visitors import Visitor, assert_hotel_was_judged


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    data_dir = tmp_path_factory.mktemp("original") / "data"
    with Site(env=site_environment(data_dir, **LIGHT, THROTTLE_FACTOR=100)) as running:
        yield running


@pytest.fixture(scope="module")
def ana(site):
    return Visitor(site.url).sign_up("ana")


@pytest.fixture(scope="module")
def attempt(ana):
    return ana.practise(ana.type_sentence("We stayed at a hôtel."))


@pytest.fixture(scope="module")
def backup(site, attempt, tmp_path_factory):
    """A backup that was made while someone else was recording."""
    file = tmp_path_factory.mktemp("backups") / "site.zip"
    busy = Visitor(site.url)
    version = busy.type_sentence()
    with ThreadPoolExecutor() as pool:
        backing_up = pool.submit(run_command, "backup", file, env=site.env)
        while not backing_up.done():
            busy.practise(version)
    assert backing_up.result().stderr == ""
    return file


def test_a_running_site_is_put_back_as_it_was(site, ana, attempt, backup):
    audio = ana.expect(200, "GET", attempt["audio_url"]).content
    ana.expect(204, "DELETE", attempt["url"])
    later = ana.practise()
    refused = run_command("restore", backup, env=site.env, check=False)
    assert (refused.returncode, "--replace" in refused.stderr) == (1, True)
    assert [each["id"] for each in ana.attempts()] == [later["id"]]

    run_command("restore", backup, "--replace", env=site.env)
    assert [each["id"] for each in ana.attempts()] == [attempt["id"]]
    assert ana.finished(attempt) == attempt
    assert ana.expect(200, "GET", attempt["audio_url"]).content == audio
    media = site.data_dir / "media"
    files = {str(file.relative_to(media)) for file in media.glob("attempts/*/*")}
    assert files == {name for (name,) in site.sql("SELECT audio FROM practice_attempt")}
    assert_hotel_was_judged(ana.practise())


def test_a_backup_moves_a_site_to_postgresql_and_s3_and_back(attempt, backup, backends, tmp_path):
    large = site_environment(tmp_path / "large", **LIGHT, **backends.new_site())
    run_command("restore", backup, env=large)
    with Site(env=large) as moved:
        ana = Visitor(moved.url).sign_in("ana")
        assert ana.finished(attempt) == attempt
        added = Visitor(moved.url).sign_up("ben").practise()
        run_command("backup", tmp_path / "large.zip", env=large)
        ana.expect(204, "DELETE", attempt["url"])
        run_command("restore", tmp_path / "large.zip", "--replace", env=large)
        assert ana.expect(200, "GET", attempt["audio_url"]).content[:4] == b"RIFF"
    small = site_environment(tmp_path / "small")
    run_command("restore", tmp_path / "large.zip", env=small)
    with Site(env=small, workers=0) as back:
        assert Visitor(back.url).sign_in("ben").finished(added) == added


def test_a_damaged_backup_changes_nothing(site, backup, tmp_path):
    whole = backup.read_bytes()
    middle = len(whole) // 2
    (tmp_path / "cut.zip").write_bytes(whole[:middle])
    (tmp_path / "altered.zip").write_bytes(whole[:middle] + bytes(500) + whole[middle + 500 :])
    zipfile.ZipFile(tmp_path / "other.zip", "w").close()
    before = site.sql("SELECT id FROM practice_attempt")
    for file in tmp_path.glob("*.zip"):
        done = run_command("restore", file, "--replace", env=site.env, check=False)
        assert (done.returncode, "is damaged, or is not a backup" in done.stderr) == (1, True)
    assert site.sql("SELECT id FROM practice_attempt") == before


def test_backup_refuses_to_overwrite_or_to_save_an_empty_folder(site, backup, tmp_path):
    assert "exists already" in run_command("backup", backup, env=site.env, check=False).stderr
    mistyped = site_environment(tmp_path / "dtaa")
    assert "no site" in run_command("backup", tmp_path, env=mistyped, check=False).stderr
