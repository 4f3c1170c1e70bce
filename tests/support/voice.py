import os

import pytest

from recognizer.errors import ModelError


def fetch_or_skip(*voices):
    """Download Piper voices; without a network the test is skipped, except in CI."""
    try:
        for voice in voices:
            voice.fetch()
    except ModelError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
