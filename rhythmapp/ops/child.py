"""The entry point of the processes that the supervisor starts."""

import os
import sys
import threading
from pathlib import Path


def main(role: str, *arguments: str) -> None:
    threading.Thread(target=_exit_with_supervisor, daemon=True).start()
    if role == "fetch":
        from rhythmapp.cli import main as command

        sys.exit(command(["fetch-models", *arguments]))

    import django

    django.setup()
    if role == "web":
        from rhythmapp.ops.web import run_web

        host, port, certificate = arguments
        run_web(host=host, port=int(port), certificate=Path(certificate) if certificate else None)
    else:
        from rhythmapp.ops.worker import run_worker

        run_worker(queue=role, name=arguments[0])


def _exit_with_supervisor() -> None:
    """The supervisor holds our standard input open, so it ends however the supervisor does."""
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    main(*sys.argv[1:])
