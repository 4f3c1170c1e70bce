"""The web server process."""

import json
import logging
from pathlib import Path
from typing import Any

from django.urls import get_resolver
from waitress.channel import HTTPChannel
from waitress.server import create_server
from waitress.task import ErrorTask
from waitress.utilities import RequestEntityTooLarge

from recognizer.audio.decode import MAX_BYTES
from recognizer.text.reference import reference_pattern
from rhythmapp.memory import exempt_start_up_from_collection
from rhythmapp.ops.tls import TlsRelay
from rhythmapp.practice.waiting import MAX_WAITERS
from rhythmapp.wsgi import application

_OPTIONS: dict[str, Any] = {
    "threads": MAX_WAITERS + 16,
    "connection_limit": 900,  # a browser keeps up to six
    "channel_timeout": 60,
    "asyncore_use_poll": True,
    "max_request_body_size": MAX_BYTES + 2**20,  # the largest recording, and the form around it
    "inbuf_overflow": 2**21,
    "clear_untrusted_proxy_headers": False,  # settings.PROXIES decides what is believed
    "ident": "",
}


def run_web(*, host: str, port: int, certificate: Path | None) -> None:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # The first learner should not wait for the views or the dictionary to load.
    get_resolver().check()
    reference_pattern("Hello.")
    server: Any
    if certificate is None:
        server = create_server(application, host=host, port=port, **_OPTIONS)
    else:
        relay = TlsRelay(certificate)
        relayed = relay.with_real_addresses(application)
        server = create_server(relayed, host="127.0.0.1", port=0, url_scheme="https", **_OPTIONS)
        relay.start(host=host, port=port, target_port=int(server.effective_port))
    server.channel_class = _Channel
    exempt_start_up_from_collection()
    server.run()


class _TooLarge(RequestEntityTooLarge):
    def to_response(self, ident: str | None = None) -> Any:
        body = {"code": "too_long", "detail": f"The file is larger than {MAX_BYTES >> 20} MB."}
        headers = [("Content-Type", "application/json")]
        return f"{self.code} {self.reason}", headers, json.dumps(body).encode()


class _ErrorTask(ErrorTask):
    """Waitress refuses a large upload before reading it; this words that as the API would."""

    def execute(self) -> None:
        request: Any = self.request  # the stubs have the wrong type
        if isinstance(request.error, RequestEntityTooLarge):
            request.error = _TooLarge("")
        super().execute()


class _Channel(HTTPChannel):
    error_task_class = _ErrorTask
