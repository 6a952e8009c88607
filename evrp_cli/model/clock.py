"""Times of day, and spans of them, as people write them."""

import re
from collections.abc import Iterable

DAY_MINUTES = 1440.0
NOON = 720.0
LOOKS_LIKE_HOURS = "is read as minutes after midnight, but looks like hours; write it like 08:30"

_CLOCK = re.compile(
    r"(?P<h>\d{1,3})(?:(?:[:h]|\.(?=\d\d ?[apu]))(?P<m>[0-5]\d)(?::(?P<s>[0-5]\d(?:\.\d+)?))?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?|(?P<word>h|hrs?|uhr))?",
    re.IGNORECASE,
)
_WORDS = {"noon": NOON, "midday": NOON, "midnight": 0.0}
_DASH = re.compile(r"[-~\u2010-\u2015\u2212\uff0d\uff5e]| (?:to|till|until|bis) ", re.IGNORECASE)
_TWELVE_HOUR = re.compile(r"(?:[1-9]|1[0-2])(?:[:.][0-5]\d)?")
_HALF = re.compile(r"[ap]\.?m\.?$", re.IGNORECASE)
_HOUR_WORD = re.compile(r"(?<=\d) ?(?:h|hrs?|hours|uhr)$", re.IGNORECASE)
_HOURS = re.compile(r"(\d\d?)(?:[.,](\d{1,9}))?")
_HHMM = re.compile(r"([01]?\d|2[0-4])([0-5]\d)")


def clock_time(minutes: float) -> str:
    """Minutes after midnight as `08:30`; the next day goes on from `24:00`."""
    return "{:02d}:{:02d}".format(*divmod(round(minutes), 60))


def parse_clock(text: str) -> float | None:
    """The minutes in `08:30`, `8:30:15`, `8h30`, `8h`, `2 pm` or `noon`; else None."""
    clock = _CLOCK.fullmatch(text)
    if clock is None or not (clock["m"] or clock["half"] or clock["word"]):
        return _WORDS.get(text.lower())
    hours = int(clock["h"])
    if clock["half"]:
        if not 1 <= hours <= 12:
            return None
        hours = hours % 12 + (12 if clock["half"].lower() == "p" else 0)
    elif not clock["m"] and len(clock["h"]) > 2:  # 800h may well be 08:00.
        return None
    return hours * 60 + int(clock["m"] or 0) + float(clock["s"] or 0) / 60


def bare_hours(text: str) -> float | None:
    """The minutes in `8`, `8.30` or `8.5` if those are hours, up to 24; else None."""
    if (match := _HOURS.fullmatch(text)) is None:
        return None
    fraction = match[2] or "0"
    dotted = len(fraction) == 2 and int(fraction) < 60
    minutes = 60.0 * int(match[1]) + (int(fraction) if dotted else 60 * float(f".{fraction}"))
    return minutes if minutes <= DAY_MINUTES else None


def hhmm(text: str) -> float | None:
    """The minutes in `0830` or `830` if that is a time of day; else None."""
    match = _HHMM.fullmatch(text)
    return 60.0 * int(match[1]) + int(match[2]) if match else None


def is_padded(text: str) -> bool:
    """Whether it is like `0830`. Nobody writes minutes so."""
    return len(text) == 4 and text[0] == "0" and hhmm(text) is not None


def look_like_hhmm(texts: Iterable[str]) -> bool:
    """Whether numbers such as `800` and `1250` are more likely times of day than minutes."""
    times = {text: hhmm(text) or 0 for text in texts}
    if not times or any(time < 300 or time % 5 for time in times.values()):
        return False
    # 540 and 720 are round only as minutes.
    return all(time % 15 == 0 for time in times.values()) or any(int(t) % 15 for t in times)


def span_ends(text: str) -> list[str]:
    """The ends of a span. What one says for both, as in `9-11am` or `8-12h`, goes to each."""
    ends = [end.strip() for end in _DASH.split(text)]
    if len(ends) != 2:
        return ends
    if _HOUR_WORD.search(ends[1]):
        return [_as_clock(_HOUR_WORD.sub("", end)) for end in ends]
    for said, other in ((0, 1), (1, 0)):
        known = parse_clock(ends[said])
        if known is not None and _HALF.search(ends[said]) and _TWELVE_HOUR.fullmatch(ends[other]):
            # The half of the day that makes the span shorter, but not empty.
            morning = (parse_clock(ends[other] + "am") or 0) - known
            length = morning * (other - said) % DAY_MINUTES
            ends[other] += "am" if 0 < length <= NOON else "pm"
    return ends


def _as_clock(text: str) -> str:
    minutes = bare_hours(text) if hhmm(text) is None else hhmm(text)
    if minutes is not None:
        return clock_time(minutes)
    return f"{text}h" if text.isdigit() else text


def ends_after_noon(start: str, end: str) -> bool:
    """Whether the span is like `9-5`, whose end is on a clock of twelve hours."""
    start = start.removeprefix("0")
    if not (_TWELVE_HOUR.fullmatch(start) and _TWELVE_HOUR.fullmatch(end)):
        return False
    first, last = (parse_clock(text + "am") or 0 for text in (start, end))
    return 0 < last < (first if first >= 60 else first + NOON)


def shift_ends(text: str) -> list[str | float]:
    """A shift's ends, in minutes where bare numbers can only be hours: `6-14`, `0600-1400`."""
    ends = span_ends(text)
    if len(ends) != 2:
        return [*ends]
    bare = hhmm if any(map(is_padded, ends)) else bare_hours
    start, end = (parse_clock(each) if bare(each) is None else bare(each) for each in ends)
    if start is None or end is None:
        return [*ends]
    # 9:00-5:00 is a shift that ends on the next day.
    on_the_clock = all(":" in each for each in ends)
    return [start, end + NOON if ends_after_noon(*ends) and not on_the_clock else end]
