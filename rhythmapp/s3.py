"""S3-compatible storage."""

import threading
from typing import Any

from botocore.config import Config
from storages.backends.s3 import S3Storage


class SharedS3Storage(S3Storage):  # type: ignore[misc]
    """One client for all threads, where the base class builds one in each, slowly.

    Clients are thread-safe, and the base class already shares its bucket, which holds one.
    """

    def __init__(self, **options: Any) -> None:
        client_config = Config(
            connect_timeout=5,
            read_timeout=30,
            retries={"total_max_attempts": 2},
            max_pool_connections=50,
            # Many S3-compatible servers lack the checksums that AWS has added.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
        )
        defaults = {"file_overwrite": False, "max_memory_size": 2**23}
        super().__init__(client_config=client_config, **defaults, **options)
        self._shared: Any = None
        self._connecting = threading.Lock()

    @property
    def connection(self) -> Any:
        with self._connecting:
            if self._shared is None:
                self._shared = super().connection
            return self._shared
