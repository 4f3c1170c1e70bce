"""A site to measure: the default set-up, in a folder of its own."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from recognizer.acoustics.encoder import fetch_encoder
from tests.support.sites import Site, site_environment


@contextmanager
def measured_site(*, workers: int) -> Iterator[Site]:
    fetch_encoder()
    print(f"{os.cpu_count()} cores, load average {os.getloadavg()[0]:.1f} before the run")
    with tempfile.TemporaryDirectory() as folder:
        env = site_environment(Path(folder) / "data", ENGINE="full", THROTTLE_FACTOR=1000)
        with Site(env=env, workers=workers) as site:
            yield site


def analysis_seconds(site: Site) -> list[float]:
    """How long each analysis took inside its worker, the oldest first."""
    return [seconds for (seconds,) in site.sql("SELECT seconds FROM practice_analysis ORDER BY id")]
