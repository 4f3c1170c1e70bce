"""The resident memory of a real worker over many attempts."""

from benchmarks.recordings import parser_for, spread
from benchmarks.sites import measured_site
from tests.support.visitors import Visitor


def main() -> None:
    args = parser_for(__doc__, count=1000).parse_args()
    with measured_site(workers=1) as site:
        [worker] = site.children("analysis")
        learner = Visitor(site.url)
        sizes = []
        for number, entry in enumerate(spread(args.manifest, args.count), 1):
            learner.practise(learner.type_sentence(entry.text), entry.audio.read_bytes())
            sizes.append(worker.memory_info().rss / 1e6)
            if number == 1 or number % max(args.count // 10, 1) == 0:
                print(f"after {number:5} attempts: {sizes[-1]:.0f} MB", flush=True)
        print(f"most: {max(sizes):.0f} MB (target: under 700)")
        for role in "web", "voice", "background":
            print(f"{role}: {site.children(role)[0].memory_info().rss / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
