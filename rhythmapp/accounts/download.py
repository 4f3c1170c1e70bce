"""Everything that the site holds about a user, as a ZIP file."""

import json
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from typing import IO

from django.core.files import File
from django.core.serializers.json import DjangoJSONEncoder

from rhythmapp.accounts import extensions
from rhythmapp.accounts.models import User

_ACCOUNT_FIELDS = (
    "username", "name", "email", "time_zone", "strictness", "is_teacher", "is_researcher",
    "date_joined", "last_login",
)  # fmt: skip


def archive_of(user: User) -> IO[bytes]:
    """An open temporary file, which vanishes when it is closed."""
    file = tempfile.TemporaryFile()  # noqa: SIM115
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path, content in _parts(user):
            if isinstance(content, File):
                with content.open("rb") as source, archive.open(path, "w") as target:
                    shutil.copyfileobj(source, target)
            else:
                text = json.dumps(content, cls=DjangoJSONEncoder, ensure_ascii=False, indent=1)
                archive.writestr(path, text)
    file.seek(0)
    return file


def _parts(user: User) -> Iterator[tuple[str, object]]:
    yield "account.json", {name: getattr(user, name) for name in _ACCOUNT_FIELDS}
    for provide in extensions.download_parts:
        yield from provide(user)
