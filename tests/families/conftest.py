"""These tests never see the user's own cache."""

import os
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from evrp_cli.families import recognition


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("EVRP_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(recognition, "_originals", {})
    return tmp_path / "cache"


class Site(SimpleHTTPRequestHandler):
    """Serves a folder, once a path's refusals are used up: each a status and its `Retry-After`."""

    def do_GET(self):
        if not self.server.refusals.get(self.path):
            super().do_GET()
            return
        status, wait = self.server.refusals[self.path].pop(0)
        self.send_response(status)
        if wait is not None:
            self.send_header("Retry-After", wait)
        self.end_headers()

    def log_request(self, *_):
        self.server.paths.append(self.path)
        self.server.logins.append(self.headers["Authorization"])


class Proxy(Site):
    """Passes nothing on."""

    def do_GET(self):
        self.send_error(403)

    def do_CONNECT(self):
        self.send_error(403)


@contextmanager
def serving(handler, folder):
    folder.mkdir()
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=folder)) as server:
        server.folder, server.logins, server.paths, server.refusals = folder, [], [], {}
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def site(tmp_path, monkeypatch):
    """A loopback server, which no proxy of the user's hides from a test.

    It has a `folder`, a `url` and `refusals`, and keeps the `paths` and `logins` that it saw.
    """
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    with serving(Site, tmp_path / "site") as server:
        yield server


@pytest.fixture
def proxy(tmp_path):
    """A loopback proxy that refuses everything, with its `url` and the `paths` it was asked for."""
    with serving(Proxy, tmp_path / "proxy") as server:
        yield server
