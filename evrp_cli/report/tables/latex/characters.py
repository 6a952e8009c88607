"""Users' text in the fonts that pdflatex has without any package: its code, and its width."""

# ruff: noqa: RUF001

import re
import textwrap
import unicodedata
from functools import cache

from PIL import ImageFont

from evrp_cli.report.tables.markup import one_line


def _pairs(listing: str) -> dict[str, str]:
    return {entry[0]: entry[1:] for entry in listing.split()}


_GREEK = _pairs(
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu "
    "νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta "
    "ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega"
)
_SIGNS = _pairs(
    "±pm ∓mp ×times ÷div ·cdot ≤leq ≥geq ≠neq ≈approx ∼sim ≡equiv ∞infty ∈in →rightarrow "
    "←leftarrow ↔leftrightarrow ⇒Rightarrow ↑uparrow ↓downarrow ∆Delta ∑Sigma ∂partial √surd "
    "†dagger ‡ddagger •bullet"
)
_COMMANDS = _pairs(
    r"\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar "
    "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi –textendash —textemdash ‘textquoteleft ’textquoteright "
    "“textquotedblleft ”textquotedblright ¡textexclamdown ¿textquestiondown §S £pounds "
    "€texteuro ¥textyen ¢textcent °textdegree ‰textperthousand"
)
_CODES = (
    {character: f"\\{character}" for character in "&%$#_{}"}
    # In braces, these cannot become an argument of the line break or rule before them.
    | {character: f"{{{character}}}" for character in "[]*`"}
    | {character: f"\\{name}{{}}" for character, name in _COMMANDS.items()}
    | {character: f"${{\\{name}}}$" for character, name in (_GREEK | _SIGNS).items()}
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
    | {"−": "$-$", "‐": "-", "⁄": "/"}
)
_ACCENTS = _pairs(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv "
    "\u0323d \u0327c"
)
_SCRIPTS = {"<sub>": "textsubscript", "<super>": "textsuperscript"}
# LaTeX takes these from other fonts, or kerns them apart. Each is measured as a wider character.
_MEASURED_AS = str.maketrans("±−<>†‡§_I", "++++00000")
_WIDEST = 10.3
# Set at 8 points, the letters are wider for their size than the font file's, and some are kerned.
_POINTS_PER_EM = 9.0
# A line of narrow letters holds more of them than the text's average suggests.
_SPARE_LETTERS = 5


def settable(text: str) -> str:
    """The text in characters that have a code. Others lose an accent, or become `[U+5317]`."""
    return "".join(map(_substitute, unicodedata.normalize("NFC", text)))


def unsettable(text: str) -> list[str]:
    """The characters that `settable` replaces by something that does not read the same."""
    characters = dict.fromkeys(unicodedata.normalize("NFC", text))
    return [c for c in characters if _substitute(c) not in (c, unicodedata.normalize("NFKC", c))]


def escaped(text: str) -> str:
    """LaTeX, in ASCII, that prints a settable text and does nothing else."""
    return re.sub("-(?=-)", "-{}", "".join(map(_code, text)))


def width(text: str) -> float:
    """At least the points that a text takes once it is settable."""
    return sum(map(_width, settable(text).translate(_MEASURED_AS)))


def wrapped(text: str, room: float) -> list[str]:
    """The text as settable lines that are no wider than the room."""
    text = " ".join(settable(text).split())
    room += 1e-6  # A column is often exactly as wide as its text.
    if width(text) <= room:
        return [text] if text else []
    for letters in range(int(len(text) * room / width(text)) + _SPARE_LETTERS, 1, -1):
        lines = textwrap.wrap(text, letters, break_on_hyphens=False)
        if max(map(width, lines)) <= room:
            return lines
    return list(text)


@cache
def _substitute(character: str) -> str:
    if not one_line(character):
        return " "
    plain = unicodedata.normalize("NFKD", character)
    for form in (character, unicodedata.normalize("NFKC", character), plain[:2], plain[0]):
        form = unicodedata.normalize("NFC", form)
        if all(map(_code, form)):
            return form
    return f"[U+{ord(character):04X}]"


@cache
def _code(character: str) -> str:
    """Empty if there is none."""
    if character in _CODES or " " <= character <= "~":
        return _CODES.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        accent = _ACCENTS[marks[0]]
        dotless = letter in "ij" and accent not in "cd"
        return f"\\{accent}{{\\{letter}}}" if dotless else f"\\{accent}{{{letter}}}"
    script = _SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0])
    plain = unicodedata.normalize("NFKC", character)
    if script and len(plain) == 1 and _code(plain):
        return f"\\{script}{{{_code(plain)}}}"
    return ""


@cache
def _width(character: str) -> float:
    """Measured in the copy of LaTeX's font that comes with Matplotlib."""
    from matplotlib import get_data_path  # Matplotlib is slow to import.

    font = ImageFont.truetype(f"{get_data_path()}/fonts/ttf/cmr10.ttf", 1000)
    return _POINTS_PER_EM * font.getlength(character) / 1000 if character.isascii() else _WIDEST
