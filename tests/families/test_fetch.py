"""Fetching from a folder, a loopback server and the package index."""

import hashlib
import io
import os
import shutil
import tarfile

import pytest

from evrp_cli.errors import InputError
from evrp_cli.families import connection, download, fetch, load_instance
from evrp_cli.families.fetch import SCHNEIDER_ARCHIVE, fetch_family


@pytest.fixture
def index(site, public_data, monkeypatch):
    """The site as a package index, whose archive stands in for the published one."""
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w:gz") as archive:
        archive.add(public_data / "benchmarks/schneider", "package/examples")
    monkeypatch.setattr(fetch, "SCHNEIDER_SHA256", hashlib.sha256(stream.getvalue()).hexdigest())
    (site.folder / SCHNEIDER_ARCHIVE).write_bytes(stream.getvalue())
    (site.folder / "routingblocks").mkdir()
    link = f'<a href="{site.url}/{SCHNEIDER_ARCHIVE}">{SCHNEIDER_ARCHIVE}</a>'
    (site.folder / "routingblocks/index.html").write_text(link)
    return site


@pytest.mark.parametrize(
    ("family", "count", "name"), [("solomon", 56, "r101"), ("cevrp", 17, "e-n22-k4")]
)
def test_fetch_then_load_by_name(family, count, name, site, public_data):
    """A second fetch asks only for the file that was damaged."""
    shutil.copytree(public_data / "benchmarks" / family, site.folder, dirs_exist_ok=True)
    with pytest.raises(InputError, match=f"evrp instances fetch {family}"):
        load_instance(name)
    result = fetch_family(family, mirror=site.url)
    assert len(result.added) == count
    assert load_instance(name).name.lower() == name
    damaged = min(result.folder.iterdir())
    damaged.write_text("damaged")
    assert fetch_family(family, mirror=site.url).added == [damaged.stem]
    assert len(site.logins) == count + 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "HTTP status 404"), (b"<html>", "sha256 differs"), (b"0" * 5_000_000, "far more")],
    ids=["absent", "wrong", "endless"],
)
def test_a_bad_download_stores_nothing_and_shows_no_password(content, cause, site, cache):
    """The first Solomon file is C101."""
    if content:
        (site.folder / "C101.txt").write_bytes(content)
    with pytest.raises(InputError, match=cause) as caught:
        fetch_family("solomon", mirror=site.url.replace("//", "//user:secret@"))
    assert "secret" not in str(caught.value)
    assert not cache.exists()


def test_pips_configured_index_is_used_with_its_login(index, tmp_path, monkeypatch):
    """The index comes from pip's configuration file, and the environment overrides that."""
    for name in [name for name in os.environ if name.startswith("PIP_")]:
        monkeypatch.delenv(name)
    private = index.url.replace("//", "//user:secret@")
    (tmp_path / "pip.conf").write_text(f"[global]\nindex-url = {private}\n")
    monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    monkeypatch.setenv("PIP_EXTRA_INDEX_URL", index.url)
    monkeypatch.setattr(download, "PYPI_SIMPLE_ENDPOINT", f"{index.url}/unused")
    assert len(fetch_family("schneider").added) == 92
    assert len(index.logins) == 2 and all(index.logins)
    monkeypatch.setenv("PIP_INDEX_URL", index.url)
    assert connection.pip_options()["index-url"] == index.url


def test_an_index_on_disk(index):
    """pip allows `file:` indexes."""
    assert len(fetch_family("schneider", mirror=index.folder.as_uri()).added) == 92


def test_another_archive_is_never_opened(index, cache):
    """Its checksum comes first."""
    (index.folder / SCHNEIDER_ARCHIVE).write_bytes(b"something else")
    with pytest.raises(InputError, match="not the published archive"):
        fetch_family("schneider", mirror=index.url)
    assert not cache.exists()


@pytest.mark.usefixtures("public_data")  # So that a checkout without the data needs no network.
def test_schneider_from_the_real_package_index():
    """The published archive holds all 92 files, with the shipped checksums."""
    assert len(fetch_family("schneider").added) == 92
    assert len(load_instance("c101_21").nodes) == 122


def test_local_copies(public_data, tmp_path):
    """They may be nested, partial, or differ in line ends and name case, but not in content."""
    folder = tmp_path / "copies/deep"
    folder.mkdir(parents=True)
    with pytest.raises(InputError, match="holds no solomon instance"):
        fetch_family("solomon", folder.parent)
    original = (public_data / "benchmarks/solomon/C101.txt").read_bytes()
    (folder / "c101.txt").write_bytes(original.replace(b"\r\n", b"\n"))
    result = fetch_family("solomon", folder.parent)
    assert (result.added, len(result.missing)) == (["C101"], 55)
    (folder / "C102.txt").write_bytes(original)
    with pytest.raises(InputError, match="not the published C102"):
        fetch_family("solomon", folder.parent)
