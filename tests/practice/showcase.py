"""A result that holds every kind of finding, which no single recording gives on demand."""

import math

from recognizer.result import Notice, Phone, Phrase, Tip, Track
from tests.practice.factories import result_for

TEXT = "Tomorrow, I think we can pay $25 for the well-known hotel."


def every_finding(reference):
    result = result_for(reference, rhythm=58, verdicts={"tomorrow": "unsure", "hotel": "wrong"})
    tomorrow, _, think, we, can, pay, _, _, the, _, hotel = result.words
    tomorrow.pause_after = "missing_break"
    think.ipa = "θɪŋk"
    think.syllables[0].phones = [
        Phone(symbol="TH", ipa="θ", weak=True, sounded_like="s", advice="Show your tongue."),
        *(Phone(symbol=symbol, ipa=ipa) for symbol, ipa in [("IH", "ɪ"), ("NG", "ŋ"), ("K", "k")]),
    ]
    we.status, we.start, we.end = "skipped", None, None
    unsaid = we.syllables[0]
    unsaid.start = unsaid.end = unsaid.beat = unsaid.stressed = unsaid.strength = None
    can.too_strong, can.syllables[0].stressed, can.syllables[0].strength = True, True, 2
    can.stress_verdict, we.stress_verdict = "wrong", None
    the.pause_after = "hesitation"
    ho, tel = hotel.syllables
    ho.stressed, ho.stress_probability, ho.strength = True, 0.95, 3
    tel.stressed, tel.stress_probability, tel.strength = False, 0.05, 1
    hotel.ipa, hotel.misleading_cue = "hoʊˈtɛl", "pitch"
    result.focus = result.words.index(pay)
    result.engine = "hmm"
    result.warnings = [Notice(code="clipped", message=""), Notice(code="no_encoder", message="")]
    result.phrases = [
        Phrase(first_word=1, last_word=10, reference_tone="fall", tone="rise", tone_verdict="wrong")
    ]
    result.tips = [
        Tip(
            kind="word_stress", message="", word=10, said_syllable=0, wanted_syllable=1, cue="pitch"
        ),
        Tip(kind="tone", message="", word=10),
        Tip(kind="strong_function_word", message="", word=4),
    ]
    frames = range(int(result.duration * 100))
    result.track = Track(
        step=0.01,
        method="praat",
        f0=[200 + 40 * math.sin(frame / 15) if frame % 20 > 3 else None for frame in frames],
        level=[abs(math.sin(frame * math.pi / 20)) for frame in frames],
    )
    return result
