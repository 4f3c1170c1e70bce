"""Settings under which two recordings do what a fault in native code would."""

import ctypes
import os
import signal

import recognizer
from rhythmapp.settings import *  # noqa: F403

CRASH, HANG = b"crash", b"hang"


def _analyze(audio, *args, **kwargs):
    from recognizer.pipeline import analyze

    if audio == CRASH:
        os.kill(os.getpid(), signal.SIGKILL)
    if audio == HANG:
        ctypes.PyDLL(None).sleep(3600)  # PyDLL keeps the GIL
    return analyze(audio, *args, **kwargs)


if os.environ.get("DJANGO_SETTINGS_MODULE") == __name__:
    recognizer.analyze = _analyze
