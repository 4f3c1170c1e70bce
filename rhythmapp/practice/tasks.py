import uuid
from datetime import timedelta

from django.conf import settings

from rhythmapp.deadline import exit_after
from rhythmapp.jobs import ANALYSIS, VOICE, job
from rhythmapp.practice import analyst, corrected, expiry, readings


@job(queue=ANALYSIS)
def analyze_waiting() -> None:
    analyst.analyst.analyze_waiting()


@job()
def reanalyze(attempt_id: str) -> None:
    analyst.reanalyze(attempt_id=uuid.UUID(attempt_id))


@job(queue=VOICE)
def make_reading(reading_id: str) -> None:
    with exit_after(settings.ANALYSIS_SECONDS):
        readings.make_reading(uuid.UUID(reading_id))


@job(queue=VOICE)
def make_corrected(attempt_id: str) -> None:
    with exit_after(settings.ANALYSIS_SECONDS):
        corrected.make_corrected(uuid.UUID(attempt_id))


@job(every=timedelta(hours=1))
def expire_guests() -> None:
    expiry.expire_guests()
