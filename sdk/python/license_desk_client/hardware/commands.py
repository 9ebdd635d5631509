"""Running one of the system's own tools for what it prints."""

from __future__ import annotations

import logging
import os
import subprocess
import tempfile

MAX_OUTPUT = 16 * 1024 * 1024
_SECONDS = 30

log = logging.getLogger("license_desk_client")


def output_of(*command: str) -> bytes:
    """Empty if it cannot run. Name it by its whole path, so that `PATH` cannot replace it."""
    # This variable would let a module of the user's stand in for PowerShell's own.
    environment = {k: v for k, v in os.environ.items() if k.upper() != "PSMODULEPATH"}
    try:
        with tempfile.TemporaryFile() as output:
            subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.DEVNULL,
                env=environment,
                timeout=_SECONDS,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            output.seek(0)
            return output.read(MAX_OUTPUT)
    except (OSError, subprocess.TimeoutExpired) as error:
        log.warning("%s gave no answer: %s", command[0], type(error).__name__)
        return b""
