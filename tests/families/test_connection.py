"""Downloads through pip's proxy and from a busy server, both on the loopback address."""

import hashlib
import tarfile
from dataclasses import replace
from email.utils import formatdate
from time import time

import pytest

from evrp_cli.errors import InputError
from evrp_cli.families import connection, fetch
from evrp_cli.families.catalogue import FAMILIES, Member, family
from evrp_cli.families.fetch import SCHNEIDER_ARCHIVE, fetch_family

FILES = {"one": b"first", "two": b"second"}


@pytest.fixture
def waits(monkeypatch):
    """The pauses that were made, none of which takes any time."""
    made = []
    monkeypatch.setattr(connection, "sleep", made.append)
    return made


@pytest.fixture
def small(site, monkeypatch):
    """A family of two files, whose source is the site."""
    members = [Member(name, hashlib.sha256(text).hexdigest(), {}) for name, text in FILES.items()]
    made_up = replace(family("solomon"), members=tuple(members), url=site.url)
    monkeypatch.setattr(fetch, "family", lambda _: made_up)
    for name, text in FILES.items():
        (site.folder / f"{name}.txt").write_bytes(text)
    return made_up


@pytest.mark.parametrize("name", FAMILIES)
def test_every_family_goes_through_pips_proxy(name, site, proxy, monkeypatch):
    """It wins over the environment's proxy, which is the site. The proxy refuses the request."""
    monkeypatch.setenv("PIP_PROXY", proxy.url)
    monkeypatch.delenv("no_proxy")
    monkeypatch.setenv("http_proxy", site.url)
    with pytest.raises(InputError, match="HTTP status 403"):
        fetch_family(name, mirror=site.url)
    (asked,) = proxy.paths
    assert asked.startswith(f"{site.url}/") and not site.paths


def test_pips_file_names_the_proxy_also_for_https(site, proxy, tmp_path, monkeypatch):
    """The proxy is asked for a tunnel, and its password is not shown when it refuses."""
    (tmp_path / "pip.conf").write_text(
        f"[global]\nproxy = {proxy.url.replace('//', '//me:secret@')}"
    )
    monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))
    with pytest.raises(InputError, match="ProxyError") as caught:
        fetch_family("solomon", mirror=site.url.replace("http:", "https:"))
    assert proxy.paths == [site.url.removeprefix("http://")]
    assert "secret" not in str(caught.value)


@pytest.mark.parametrize(
    ("refusals", "paused"),
    [
        ([(429, "7")], [7]),
        ([(503, "60"), (429, "3")], [60, 3]),
        ([(429, None), (429, "soon"), (429, "0")], [1, 2, 4]),
    ],
)
def test_a_busy_server_is_asked_again_when_it_says(refusals, paused, small, site, waits):
    site.refusals["/two.txt"] = list(refusals)
    assert fetch_family(small.name).added == ["one", "two"]
    assert waits == paused


def test_the_wait_may_be_given_as_a_date(small, site, waits):
    site.refusals["/one.txt"] = [(429, formatdate(time() - 3600, usegmt=True))]
    site.refusals["/two.txt"] = [(429, formatdate(time() + 3600, usegmt=True))]
    with pytest.raises(InputError, match=r"request to wait \d{4} s"):
        fetch_family(small.name)
    assert waits == [1]


@pytest.mark.parametrize(
    ("refusals", "paused", "cause"),
    [
        ([(429, "5")] * 4, [5, 5, 5], "429, with a request to wait 5 s"),
        ([(429, "900")], [], "429, with a request to wait 900 s"),
        ([(403, None)], [], "403"),
    ],
)
def test_a_fetch_that_gives_up_says_that_it_resumes(refusals, paused, cause, small, site, waits):
    """The second call does not ask for the file that the first has stored."""
    site.refusals["/two.txt"] = list(refusals)
    with pytest.raises(InputError, match=f"HTTP status {cause}.; the same command resumes"):
        fetch_family(small.name)
    assert waits == paused
    again = fetch_family(small.name)
    assert (again.kept, again.added, site.paths.count("/one.txt")) == (["one"], ["two"], 1)


def test_a_busy_package_index_is_asked_again(small, site, waits, monkeypatch):
    """Both for its page and for the archive."""
    with tarfile.open(site.folder / SCHNEIDER_ARCHIVE, "w:gz") as archive:
        archive.add(site.folder / "one.txt", "package/examples/one.txt")
    digest = hashlib.sha256((site.folder / SCHNEIDER_ARCHIVE).read_bytes()).hexdigest()
    monkeypatch.setattr(fetch, "SCHNEIDER_SHA256", digest)
    monkeypatch.setattr(fetch, "family", lambda _: replace(small, url=None))
    (site.folder / "routingblocks").mkdir()
    link = f'<a href="/{SCHNEIDER_ARCHIVE}">{SCHNEIDER_ARCHIVE}</a>'
    (site.folder / "routingblocks/index.html").write_text(link)
    site.refusals |= {"/routingblocks/": [(429, "5")], f"/{SCHNEIDER_ARCHIVE}": [(429, "6")]}
    assert fetch_family(small.name, mirror=site.url).added == ["one"]
    assert waits == [5, 6]


def test_the_command_tells_of_a_wait_and_of_resuming(evrp, site):
    """The first Solomon file is C101."""
    site.refusals["/C101.txt"] = [(429, "1"), (429, "900")]
    ended = evrp("instances", "fetch", "solomon", "--mirror", site.url)
    told = " ".join(ended.stderr.split())
    assert ended.returncode != 0
    assert "trying again in 1 s" in told and "the same command resumes" in told
