"""Keeping long-lived processes small."""

import ctypes
import sys


def release_free_memory() -> None:
    """glibc keeps what the longest recording needed until it is asked to give it back."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
