"""The one decoder: every reader gets its text here."""

import codecs
import logging
import os
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.code_pages import guess_code_page
from evrp_cli.formats.limits import MAX_FILE_BYTES, MAX_LINE_LENGTH, MAX_LINES, MEGABYTE

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_BINARY_KINDS = {
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\x1f\x8b": "a gzip archive",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file (save it as .xlsx or CSV)",
    b"%PDF-": "a PDF",
    b"\x89PNG": "a picture",
}
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\u200e\u200f]")
_ODD_SPACE = re.compile("[\u00a0\u2007\u2009\u202f\u3000]")
# No valid cell reads like this, so it is an error wherever a value is needed.
UNCALCULATED = "\0formula"

_log = logging.getLogger(__name__)


def read_text(path: str | os.PathLike[str], max_bytes: int = MAX_FILE_BYTES) -> str:
    """The file's text with plain line feeds, however it was saved."""
    return decode(read_bytes(Path(path), max_bytes), Path(path))


def read_bytes(path: Path, max_bytes: int = MAX_FILE_BYTES) -> bytes:
    """The file's bytes. Pipes work too, so the limit cannot rest on the file's size alone."""
    try:
        with path.open("rb") as stream:
            too_large = os.fstat(stream.fileno()).st_size > max_bytes
            data = b"" if too_large else stream.read(max_bytes + 1)
    except FileNotFoundError:
        raise InputError("no such file", path) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from error
    except ValueError as error:
        raise InputError(f"{str(path)!r} is not a valid path") from error
    if too_large or len(data) > max_bytes:
        raise InputError(f"is larger than the limit of {max_bytes // MEGABYTE} MB", path)
    return data


def decode(data: bytes, path: Path) -> str:
    """Decode a file's bytes. `path` is for messages."""
    for start, kind in _BINARY_KINDS.items():
        if data.startswith(start):
            raise InputError(f"is {kind}, not text", path)
    encoding = _unicode_encoding(data) or _legacy_encoding(data, path)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        raise InputError(f"is not valid {encoding} text; it may be cut off", path) from error
    except LookupError:
        raise InputError(f"EVRP_ENCODING names no known encoding: {encoding!r}") from None
    text = text.rstrip("\x1a")  # DOS ends a file with Ctrl-Z.
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        raise InputError("holds binary data", path, text.count("\n", 0, text.index("\0")) + 1)
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text)))


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    head = data[:4096]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    try:
        data.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _legacy_encoding(data: bytes, path: Path) -> str:
    if chosen := os.environ.get("EVRP_ENCODING"):
        return chosen
    _refuse_damaged_utf8(data, path)
    guess = None if b"\0" in data else guess_code_page(data)
    if guess is None:
        raise InputError("is not text in any known encoding; save it as UTF-8", path)
    _log.warning(
        "%s is not Unicode and was read as %s. If names look wrong, save it as UTF-8 or set "
        "EVRP_ENCODING.",
        path,
        guess,
    )
    return guess


def _refuse_damaged_utf8(data: bytes, path: Path) -> None:
    """A code page would garble all the good letters of UTF-8 text with a few stray bytes."""
    text = data.decode(errors="replace")
    stray = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) > 2 * stray:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError("mixes UTF-8 with another encoding; save it as UTF-8", path, line)


def all_lines(text: str, path: Path) -> Iterator[str]:
    """Each line with its end, one at a time and within the limits."""
    for number, match in enumerate(re.finditer(r"[^\n]*\n|[^\n]+", text), 1):
        if number > MAX_LINES:
            raise InputError(f"has more lines than the limit of {MAX_LINES:,}", path)
        if match.end() - match.start() > MAX_LINE_LENGTH:
            cause = f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters"
            raise InputError(cause, path, number)
        yield match.group()


def content_lines(text: str, path: Path) -> Iterator[tuple[int, str]]:
    """The number and trimmed text of each line that is neither blank nor a `#` comment."""
    for number, line in enumerate(all_lines(text, path), 1):
        trimmed = line.strip().strip(";,").strip()
        if trimmed and not trimmed.startswith("#"):
            yield number, trimmed


def fields(line: str) -> list[str]:
    """The fields of a line that blanks, tabs or semicolons separate."""
    return line.replace(";", " ").split()


def quoted(text: str) -> str:
    """A piece of a file for a message: short, and with no live control characters."""
    if text == UNCALCULATED:
        return "a formula never calculated (open and save the workbook)"
    text = text.replace(UNCALCULATED, "a formula")
    return repr(text if len(text) <= 40 else text[:37] + "...")
