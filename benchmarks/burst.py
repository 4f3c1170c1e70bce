"""A class submits at the same moment, while someone else loads pages."""

import statistics
import time
from concurrent.futures import ThreadPoolExecutor

from benchmarks.recordings import parser_for, spread
from benchmarks.sites import analysis_seconds, measured_site
from recognizer.manifest import Entry
from tests.support.visitors import Visitor


def seated(url: str, entry: Entry) -> tuple[Visitor, str, bytes]:
    learner = Visitor(url)
    return learner, learner.type_sentence(entry.text), entry.audio.read_bytes()


def answered_at(learner: Visitor, version: str, audio: bytes) -> float:
    assert learner.practise(version, audio)["status"] == "done"
    return time.perf_counter()


def page_seconds(reader: Visitor) -> float:
    time.sleep(0.25)
    started = time.perf_counter()
    reader.expect(200, "GET", "/course/")
    return time.perf_counter() - started


def main() -> None:
    parser = parser_for(__doc__, count=30)
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()
    with measured_site(workers=args.workers) as site, ThreadPoolExecutor(args.count) as pool:
        learners = [seated(site.url, entry) for entry in spread(args.manifest, args.count)]
        for learner in learners:
            answered_at(*learner)
        alone = sum(analysis_seconds(site))
        reader = Visitor(site.url)
        idle, busy = [page_seconds(reader) for _ in range(5)], []
        started = time.perf_counter()
        answers = [pool.submit(answered_at, *learner) for learner in learners]
        while not all(answer.done() for answer in answers):
            busy.append(page_seconds(reader))
        last = max(answer.result() for answer in answers) - started
        together = sum(analysis_seconds(site)) - alone
    print(f"{args.count} learners, {args.workers} workers: the last is answered after {last:.2f} s")
    for name, seconds in ("during the burst", together), ("one at a time", alone):
        ratio = last / (seconds / args.workers)
        print(f"analyses took {seconds:.1f} s {name}: ratio {ratio:.2f} (target: at most 1.25)")
    print(
        f"a page takes {statistics.median(idle) * 1000:.0f} ms when idle; in the burst, median "
        f"{statistics.median(busy) * 1000:.0f} ms and at most {max(busy) * 1000:.0f} ms"
    )


if __name__ == "__main__":
    main()
