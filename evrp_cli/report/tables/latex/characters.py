"""Users' text in the fonts that pdflatex has without any package: its code, and its width."""

# ruff: noqa: RUF001

import re
import unicodedata
from functools import cache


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

# Upper bounds in points, for Computer Modern at 8 points.
_WIDTHS = {
    character: points
    for points, characters in {
        2.4: "il.,:;!'`[]|",
        2.9: " -j",
        3.4: "frstI()_",
        3.8: "cez†‡§",
        4.3: '0123456789ag/*$"?{}\\~^',
        4.6: "koqvxyJ",
        4.9: "bdhnpuS",
        5.9: "EFLPZ",
        6.7: "wABCDGHKNOQRTUVXY+=<>&@±−",
        7.1: "m%#",
    }.items()
    for character in characters
}
_WIDEST = 10.0
_KERNING = 1.03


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
    """At least the points that a settable text takes."""
    return sum(map(_width, text))


def wrapped(text: str, room: float) -> list[str]:
    """Lines no wider than the room. A word is cut only if no line can hold it."""
    lines: list[str] = []
    left = 0.0
    for word in text.split():
        if width(f" {word}") <= left:
            lines[-1] += f" {word}"
            left -= width(f" {word}")
            continue
        for place, character in enumerate(word):
            if place == 0 or _width(character) > left:
                lines.append("")
                left = room + 1e-6
            lines[-1] += character
            left -= _width(character)
    return lines


@cache
def _substitute(character: str) -> str:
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
    letter = unicodedata.normalize("NFD", character)[0]
    if letter == character:
        return _KERNING * _WIDTHS.get(character, _WIDEST)
    return _KERNING * max(_WIDTHS.get(letter, _WIDEST), _WIDTHS["a"])
