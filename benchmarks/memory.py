"""The resident memory of a real worker over many attempts: the same recordings, four times."""

from statistics import median

from benchmarks.recordings import parser_for, spread
from benchmarks.sites import measured_site
from tests.support.visitors import Visitor

_ROUNDS = 4


def main() -> None:
    args = parser_for(__doc__, count=1000).parse_args()
    with measured_site(workers=1) as site:
        [worker] = site.children("analysis")
        learner = Visitor(site.url)
        entries = spread(args.manifest, args.count // _ROUNDS)
        for number in range(1, _ROUNDS + 1):
            sizes = []
            for entry in entries:
                learner.practise(learner.type_sentence(entry.text), entry.audio.read_bytes())
                sizes.append(worker.memory_info().rss / 1e6)
            print(
                f"up to attempt {number * len(entries)}: median {median(sizes):.0f} MB, "
                f"most {max(sizes):.0f} MB (target: under 700)",
                flush=True,
            )
        for role in "web", "voice", "background":
            print(f"{role}: {site.children(role)[0].memory_info().rss / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
