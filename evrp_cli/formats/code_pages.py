"""A guess at the code page of text that is not Unicode."""

import re

_LATIN_LETTERS = {
    "cp1252": "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœšž",
    "cp1250": "áâăäąćčçďđéęěíîĺľłńňóôöőŕřśšşťţúůüűýźżž",
    "cp1254": "âçğıîöşûüİ",
    "mac_roman": "àáâãäåæçèéêëíîïñóôõöøùúûüß",
    "cp850": "àáâãäåæçèéêëíîïñóôõöøùúûüß",
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950"]
_PUNCTUATION = "\u00a0\u2013\u2014\u2018\u2019\u201c\u201d\u201e\u2026°ºª€«»"
# The second byte of an East Asian character can be any from @ on.
_WORD = re.compile(rb"[@-\xff]+")
_SAMPLE_BYTES = 1_000_000


def guess_code_page(data: bytes) -> str | None:
    """The likeliest code page, or None if none decodes the data.

    Statistical detectors misjudge a few accented names among many numbers, so the Latin code
    pages are tried first, by whether they spell plausible words.
    """
    sample = data[:_SAMPLE_BYTES]
    words = b" ".join(word for word in _WORD.findall(sample) if not word.isascii())
    for code_page, letters in _LATIN_LETTERS.items():
        if _decodes(data, code_page) and _spells_latin(words.decode(code_page), letters):
            return code_page

    from charset_normalizer import from_bytes

    fitting = [page for page in [*_OTHER_SCRIPTS, *_LATIN_LETTERS] if _decodes(data, page)]
    if not fitting:
        return None
    best = from_bytes(words, cp_isolation=fitting).best()
    return best.encoding if best else fitting[0]


def _decodes(data: bytes, code_page: str) -> bool:
    try:
        data.decode(code_page)
    except UnicodeDecodeError:
        return False
    return True


def _spells_latin(text: str, letters: str) -> bool:
    known = letters + letters.upper()
    for word in re.sub(f"[{_PUNCTUATION}_@|]", " ", text).split():
        accented = [letter for letter in word if not letter.isascii()]
        if any(letter not in known for letter in accented):
            return False
        if len(accented) == len(word) > 1:
            return False
        tail = word[1:].replace("ß", "")
        if tail != tail.upper() and any(c.isupper() and not c.isascii() for c in tail):
            return False
    return True
