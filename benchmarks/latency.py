"""From the end of a recording to its feedback on the page, less the analysis itself.

Each recording is made three times, on a site that has just started.
"""

from pathlib import Path
from statistics import mean, median

from playwright.sync_api import Browser, sync_playwright

from benchmarks.recordings import parser_for, spread
from benchmarks.sites import analysis_seconds, measured_site
from recognizer.audio.decode import decode, encode_wav
from recognizer.manifest import Entry
from tests.support.browser import launch_chromium
from tests.support.sites import Site
from tests.support.visitors import Visitor

# Runs from the call that stops the recorder until the frame with the feedback has been drawn.
_STOPWATCH = """() => {
  let stoppedAt;
  const stop = MediaRecorder.prototype.stop;
  MediaRecorder.prototype.stop = function () { stoppedAt = performance.now(); stop.call(this); };
  window.waited = new Promise((resolve) => document.addEventListener("attempt-done", (event) =>
    requestAnimationFrame(() => setTimeout(() =>
      resolve([(performance.now() - stoppedAt) / 1000, event.detail.outcome])))));
}"""


def record(browser: Browser, site: Site, entry: Entry, microphone: Path) -> tuple[float, str]:
    """A new visitor reads one sentence; gives the seconds that they wait, and the outcome."""
    microphone.write_bytes(encode_wav(decode(entry.audio, rate=48_000), rate=48_000))
    visitor = Visitor(site.url)
    exercise = visitor.expect(201, "POST", "/api/v1/exercises/", json={"text": entry.text}).json()
    with browser.new_context(viewport={"width": 390, "height": 844}) as context:
        cookies = visitor.session.cookies.items()
        context.add_cookies([{"name": n, "value": v, "url": site.url} for n, v in cookies])
        page = context.new_page()
        page.goto(f"{site.url}/practise/{exercise['id']}/")
        page.evaluate(_STOPWATCH)
        page.click("#record")
        seconds, outcome = page.evaluate("window.waited")
    return seconds, outcome


def main() -> None:
    args = parser_for(__doc__, count=6).parse_args()
    entries = spread(args.manifest, args.count)
    with measured_site(workers=1) as site, sync_playwright() as playwright:
        microphone = site.data_dir.with_suffix(".wav")
        browser = launch_chromium(playwright, microphone)
        waits = []
        for number, entry in enumerate(entries):
            if number:
                site.stop()
                site.start()
            waits += [record(browser, site, entry, microphone) for _ in range(3)]
        analyses = analysis_seconds(site)
    extra = [(wait - spent) * 1000 for (wait, _), spent in zip(waits, analyses, strict=True)]
    judged = sum(outcome == "ok" for _, outcome in waits)
    print(f"{len(waits)} recordings, {judged} judged; median analysis {median(analyses):.2f} s")
    print(f"beyond it: median {median(extra):.0f} ms, most {max(extra):.0f} ms (target: 250)")
    for at, name in enumerate(["first after start-up", "second", "third"]):
        spent, beyond = mean(analyses[at::3]) * 1000, mean(extra[at::3])
        print(f"{name}: analysis {spent:.0f} ms + {beyond:.0f} ms on average")


if __name__ == "__main__":
    main()
