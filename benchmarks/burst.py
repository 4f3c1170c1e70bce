"""A class submits at the same moment, while someone else loads pages.

It does so on a quiet site, during a re-analysis, and during an export.
"""

import time
from concurrent.futures import ThreadPoolExecutor
from statistics import mean, median

from benchmarks.chores import run_in_site
from benchmarks.recordings import parser_for, spread
from benchmarks.sites import Learner, measured_site
from tests.support.sites import Site, wait_until
from tests.support.visitors import Visitor

_REANALYSES = 60
_FIRST_RESULTS = "SELECT min(id) FROM practice_analysis GROUP BY attempt_id"
_REANALYSED = f"SELECT id FROM practice_analysis WHERE id NOT IN ({_FIRST_RESULTS})"
_EXPORTED = "SELECT count(*) FROM research_export WHERE status = 'ready'"


def main() -> None:
    parser = parser_for(__doc__, count=30)
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()
    with measured_site(workers=args.workers) as site:
        learners = [Learner(site, entry) for entry in spread(args.manifest, args.count)]
        reader = Visitor(site.url)
        for learner in learners:
            learner.answered_at()
        alone = learners_seconds(site)
        idle = median(page_seconds(reader) for _ in range(5))
        print(f"one at a time, the analyses take {alone:.1f} s and a page {idle * 1000:.0f} ms")

        def measure(situation: str, rounds: int) -> None:
            before = learners_seconds(site)
            lasts, pages = zip(*(burst(learners, reader) for _ in range(rounds)), strict=True)
            together = (learners_seconds(site) - before) / rounds
            last = mean(lasts)
            print(
                f"{situation}: all are answered in {last:.2f} s; over analysis time ÷ workers "
                f"that is {last * args.workers / alone:.2f} by the time alone and "
                f"{last * args.workers / together:.2f} by the time in the burst (target: 1.25); "
                f"a page takes at most {max(pages) * 1000:.0f} ms"
            )

        measure("quiet", 5)
        run_in_site(f"reanalyze({_REANALYSES})", site.env)
        wait_until(lambda: site.sql(_REANALYSED))
        measure("during a re-analysis", 3)
        assert len(site.sql(_REANALYSED)) < _REANALYSES, "it ended before the bursts did"
        wait_until(lambda: len(site.sql(_REANALYSED)) == _REANALYSES)
        run_in_site("fill(3000); ask_for_export()", site.env)
        wait_until(lambda: site.sql("SELECT 1 FROM research_export WHERE done > 0"))
        measure("during an export", 2)
        assert site.sql(_EXPORTED) == [(0,)], "it ended before the bursts did"


def burst(learners: list[Learner], reader: Visitor) -> tuple[float, float]:
    """Seconds until the last learner is answered, and for the slowest page meanwhile."""
    with ThreadPoolExecutor(len(learners)) as pool:
        started, pages = time.perf_counter(), []
        answers = [pool.submit(learner.answered_at) for learner in learners]
        while not all(answer.done() for answer in answers):
            pages.append(page_seconds(reader))
    return max(answer.result() for answer in answers) - started, max(pages)


def page_seconds(reader: Visitor) -> float:
    time.sleep(0.25)
    started = time.perf_counter()
    reader.expect(200, "GET", "/course/")
    return time.perf_counter() - started


def learners_seconds(site: Site) -> float:
    """The time of all analyses so far, leaving out re-analyses."""
    query = f"SELECT total(seconds) FROM practice_analysis WHERE id IN ({_FIRST_RESULTS})"
    return float(site.sql(query)[0][0])


if __name__ == "__main__":
    main()
