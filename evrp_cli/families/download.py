"""Bounded downloads, from an address or from the package index that pip is configured with."""

import os
import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import requests
from pypi_simple import PYPI_SIMPLE_ENDPOINT, ProjectPage, PyPISimple

from evrp_cli.errors import InputError
from evrp_cli.families.connection import Connection, asked_wait, pip_options
from evrp_cli.formats.limits import MEGABYTE
from evrp_cli.formats.text import read_bytes

MAX_DOWNLOAD_BYTES = 4 * MEGABYTE
_TIMEOUT_SECONDS = 30


def download(url: str, session: requests.Session) -> bytes:
    """The content at an `http`, `https` or `file` address."""
    if url.startswith("file:"):
        return read_bytes(_local_path(url), MAX_DOWNLOAD_BYTES)
    data = bytearray()
    try:
        with session.get(url, stream=True, timeout=_TIMEOUT_SECONDS) as response:
            response.raise_for_status()
            for chunk in response.iter_content(65536):
                data += chunk
                if len(data) > MAX_DOWNLOAD_BYTES:
                    raise InputError(f"{_public(url)} sends far more than the expected file")
    except (OSError, ValueError) as error:
        raise _failure(url, error) from None
    return bytes(data)


def from_package_index(project: str, filename: str, index: str | None = None) -> bytes:
    """A project's file from `index`, or else from the first of pip's sources that has it."""
    settings = pip_options()
    options = {"index-url": index} if index else settings
    for folder in options.get("find-links", "").split():
        if os.path.isfile(_local_path(folder) / filename):  # noqa: PTH113
            return read_bytes(_local_path(folder) / filename, MAX_DOWNLOAD_BYTES)
    if options.get("no-index", "").lower() in ("1", "true", "yes", "on"):
        raise InputError(f"pip is set to use no index, and its find-links lack {filename}")

    indexes = [options.get("index-url") or PYPI_SIMPLE_ENDPOINT]
    failures = []
    for url in indexes + options.get("extra-index-url", "").split():
        with Connection(settings) as session:
            try:
                return download(_link(url, project, filename, session), session)
            except InputError as error:
                failures.append(error)
    raise failures[0]


def _link(index: str, project: str, filename: str, session: requests.Session) -> str:
    client = PyPISimple(index, session=session)
    page_url = client.get_project_url(project)
    if index.startswith("file:"):
        html = download(page_url + "index.html", session)
        page = ProjectPage.from_html(project, html, base_url=page_url)
    else:
        try:
            page = client.get_project_page(project, timeout=_TIMEOUT_SECONDS)
        except Exception as error:  # The library's own errors share no base class.
            raise _failure(page_url, error) from None
    for package in page.packages:
        if package.filename == filename:
            return _with_login_of(index, package.url)
    raise InputError(f"{_public(page_url)} does not offer {filename}")


def _with_login_of(index: str, url: str) -> str:
    """A private index's login also serves for its files, but goes to no other host."""
    private, link = urlsplit(index), urlsplit(url)
    if (link.scheme, link.netloc) == (private.scheme, private.netloc.rpartition("@")[2]):
        return link._replace(netloc=private.netloc).geturl()
    return url


def _local_path(location: str) -> Path:
    return Path(url2pathname(urlsplit(location).path) if location.startswith("file:") else location)


def _public(url: str) -> str:
    return re.sub(r"(^|//)[^/]*@", r"\1", url)


def _failure(url: str, error: Exception) -> InputError:
    """The libraries' messages may hold a password, so only the kind of failure is told."""
    if isinstance(error, requests.HTTPError) and error.response is not None:
        reason = f"HTTP status {error.response.status_code}"
        if wait := asked_wait(error.response):
            reason += f", with a request to wait {wait:.0f} s"
    else:
        reason = type(error).__name__
    return InputError(
        f"cannot download {_public(url)} ({reason}); the same command resumes where this one "
        "stopped, or, with copies at hand, use `evrp instances fetch FAMILY --from DIR`"
    )
