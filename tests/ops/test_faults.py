"""Nothing is lost, whatever dies."""

import random
import shutil
import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress

import psutil
import pytest
import requests

from tests.ops.poisoned_settings import CRASH, HANG
from tests.support.paths import ROOT
from tests.support.sites import LIGHT, Service, Site, site_environment, wait_until
from tests.support.visitors import Visitor, assert_hotel_was_judged

ATTEMPTS = 200
FAULTS = ["worker"] * 3 + ["worker machine"] + ["broker"] * 2 + ["web"] * 2


class Cluster:
    """A web server and two worker machines, which share a disk only if there is no other way."""

    def __init__(self, stack, folder, backends):
        variables = LIGHT | {"LEASE_SECONDS": 8, "THROTTLE_FACTOR": 100}
        variables |= backends.new_site() if backends else {}
        envs = [
            site_environment(folder / (name if backends else "data"), **variables) for name in "abc"
        ]
        self.redis = backends and backends.redis
        self.site = stack.enter_context(Site(env=envs[0], workers=0))
        self.machines = [
            stack.enter_context(Service("worker", "--workers", 1, env=env)) for env in envs[1:]
        ]

    def unfinished(self):
        return self.site.sql(
            "SELECT id FROM practice_attempt WHERE status IN ('queued', 'running')"
        )

    def busy_worker(self):
        """A machine and its process that are analysing a recording for the first time."""
        first_tries = "SELECT worker FROM practice_attempt WHERE status = 'running' AND tries = 1"
        for (name,) in self.site.sql(first_tries):
            for machine in self.machines:
                for process in machine.children(name):
                    return machine, process
        return None

    def idle_worker(self, uploads):
        """Any worker, should all the work have been done before a busy one was seen."""
        if all(upload.done() for upload in uploads) and not self.unfinished():
            for machine in self.machines:
                for process in machine.children("analysis"):
                    return machine, process
        return None

    def break_down(self, fault, *, meanwhile):
        """Cause a fault while the uploads that `meanwhile` starts are under way."""
        if fault == "broker":
            self._restart_broker(meanwhile)
        elif fault == "web":
            uploads = meanwhile()
            uploads[0].result()
            self.site.children("web")[0].kill()
        else:
            uploads = meanwhile()
            machine, process = wait_until(lambda: self.busy_worker() or self.idle_worker(uploads))
            if fault == "worker machine":
                machine.process.kill()  # so that only the lease can free the attempt
                machine.process.wait()
                machine.start(wait=False)
            with suppress(psutil.NoSuchProcess):
                process.kill()

    def _restart_broker(self, meanwhile):
        if self.redis:
            self.redis.stop()
        for upload in meanwhile():
            upload.result()
        if self.redis:
            assert self.site.health()["broker"] == "down"
            self.redis.start()
        else:
            shutil.rmtree(self.site.data_dir / "broker", ignore_errors=True)


def upload_until_acknowledged(visitor, version, key):
    def upload():
        with suppress(requests.RequestException):
            response = visitor.upload(version, key=key)
            assert response.status_code in (200, 201), response.text
            return response.json()["id"]

    return wait_until(upload)


@pytest.mark.parametrize("set_up", ["defaults", "postgresql-redis-s3"])
def test_every_acknowledged_upload_ends_with_exactly_one_result(request, tmp_path, set_up):
    chance = random.Random(7)
    backends = None if set_up == "defaults" else request.getfixturevalue("backends")
    keys = [uuid.UUID(int=chance.getrandbits(128)) for _ in range(ATTEMPTS)]
    uploads = []
    with ExitStack() as stack:
        cluster = Cluster(stack, tmp_path, backends)
        visitor = Visitor(cluster.site.url)
        version = visitor.type_sentence()
        pool = stack.enter_context(ThreadPoolExecutor(4))

        def upload_some():
            fresh = [keys.pop() for _ in range(ATTEMPTS // len(FAULTS))]
            batch = sorted(fresh + chance.sample(fresh, 5))  # repeats race their originals
            started = [
                pool.submit(upload_until_acknowledged, visitor, version, key) for key in batch
            ]
            uploads.extend(zip(batch, started, strict=True))
            return started

        for fault in chance.sample(FAULTS, len(FAULTS)):
            cluster.break_down(fault, meanwhile=upload_some)
        acknowledged = {(key, uuid.UUID(upload.result())) for key, upload in uploads}
        wait_until(lambda: not cluster.unfinished(), seconds=600)

        assert len(acknowledged) == ATTEMPTS
        rows = cluster.site.sql(
            "SELECT attempt.id, outcome, tries FROM practice_attempt attempt "
            "LEFT JOIN practice_analysis ON attempt_id = attempt.id"
        )
        assert Counter((uuid.UUID(str(id_)), outcome) for id_, outcome, _ in rows) == Counter(
            (id_, "ok") for _, id_ in acknowledged
        )
        assert max(tries for *_, tries in rows) > 1, "no kill interrupted an analysis"
        wait_until(lambda: cluster.site.health()["status"] == "ok")


def test_recordings_that_crash_or_hang_the_analysis_fail_alone(tmp_path):
    env = site_environment(tmp_path / "data", **LIGHT, ANALYSIS_SECONDS=4)
    env |= {"DJANGO_SETTINGS_MODULE": "tests.ops.poisoned_settings", "PYTHONPATH": str(ROOT)}
    with Site(env=env, workers=2) as site:
        visitor = Visitor(site.url)
        version = visitor.type_sentence()
        attempts = [visitor.upload(version, audio).json() for audio in (HANG, CRASH, None)]
        hung, crashed, sound = map(visitor.finished, attempts)
        assert (hung["status"], crashed["status"]) == ("failed", "failed")
        assert site.sql("SELECT tries FROM practice_attempt WHERE status = 'failed'") == [
            (3,),
            (3,),
        ]
        assert_hotel_was_judged(sound)
