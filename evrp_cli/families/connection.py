"""The connection for every download: set up as pip's is, and patient with a busy server."""

import ast
import logging
import os
import re
import subprocess
import sys
from time import sleep
from typing import Any

import requests
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

# Weakest first, as pip applies them.
_PIP_SECTIONS = ("global", "install", "download")
_BUSY = (429, 503)
# A pause for each new try, unless the server asks for its own.
_PAUSE_SECONDS = (1, 2, 4)
_LONGEST_WAIT_SECONDS = 60

_log = logging.getLogger(__name__)


class Connection(requests.Session):
    """A session with pip's proxy and certificates, which asks a busy server again."""

    def __init__(self, options: dict[str, str]) -> None:
        """`options` are pip's."""
        super().__init__()
        self.verify = options.get("cert", True)
        self.cert = options.get("client-cert")
        if proxy := options.get("proxy"):
            self.proxies = {"http": proxy, "https": proxy}

    def request(self, *arguments: Any, **options: Any) -> requests.Response:
        # Requests would prefer the environment's proxy and certificates to the session's.
        options.setdefault("proxies", dict(self.proxies))
        options.setdefault("verify", self.verify)
        response = super().request(*arguments, **options)
        for pause in _PAUSE_SECONDS:
            wait = asked_wait(response) or pause
            # A mounted Retry would wait for hours, or else ask again before it is welcome.
            if response.status_code not in _BUSY or wait > _LONGEST_WAIT_SECONDS:
                break
            response.close()
            _log.warning("the server is busy; trying again in %.0f s", wait)
            sleep(wait)
            response = super().request(*arguments, **options)
        return response


def asked_wait(response: requests.Response) -> float:
    """The seconds that `Retry-After` asks for, as a number or a date; 0 if it cannot be read."""
    try:
        return Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except (InvalidHeader, ValueError, OverflowError):
        return 0


def pip_options() -> dict[str, str]:
    """pip's settings from its files and the environment; without pip, the environment alone."""
    listing = subprocess.run(
        [sys.executable, "-P", "-m", "pip", "config", "list"],
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    ).stdout
    options = {}
    for section in _PIP_SECTIONS:
        for key, value in re.findall(rf"^{section}\.([\w-]+)=(.*)$", listing, re.MULTILINE):
            options[key] = ast.literal_eval(value)
    for name, value in os.environ.items():
        if name.startswith("PIP_") and value:
            options[name.removeprefix("PIP_").lower().replace("_", "-")] = value
    return options
