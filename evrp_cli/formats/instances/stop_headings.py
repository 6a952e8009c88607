"""The spellings of a stops table's headings, kinds and units."""

from itertools import pairwise
from typing import NamedTuple

from evrp_cli.formats.tables import heading_words
from evrp_cli.model.instance import NodeKind

KM_PER_UNIT = {
    **dict.fromkeys(["km", "kilometres", "kilometers"], 1.0),
    **dict.fromkeys(["m", "metres", "meters"], 0.001),
    **dict.fromkeys(["mi", "miles"], 1.609344),
}
MINUTES_PER_UNIT = {
    **dict.fromkeys(["min", "mins", "minute", "minutes"], 1.0),
    **dict.fromkeys(["s", "sec", "secs", "seconds"], 1 / 60),
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours"], 60.0),
}
_KG_PER_MASS = {
    **dict.fromkeys(["kg", "kgs", "kilo", "kilos", "kilograms"], 1.0),
    **dict.fromkeys(["t", "tonnes"], 1000.0),
    **dict.fromkeys(["lb", "lbs", "pounds"], 0.45359237),
}
_COUNTS = ("units", "pcs", "parcels", "pallets")
_KG_PER_UNIT = _KG_PER_MASS | dict.fromkeys(_COUNTS, 1.0)
# These never beat a column that is plainly headed as the demand.
_KG_PER_RARE_MASS = {
    **dict.fromkeys(["ton", "tons", "tonne"], 1000.0),
    **dict.fromkeys(["g", "grams"], 0.001),
}
_MASSES = _KG_PER_MASS | _KG_PER_RARE_MASS
_WEIGHT_WORDS = {"weight", "wt", "mass", "gewicht", "poids", "peso"}
# Beside any other word, a mass may be that of one piece, of returns or of a vehicle.
_WHOLE_WORDS = {
    *("gross", "net", "brutto", "netto", "total", "in", "metric", "demand", "load", "quantity"),
    *("qty", "order", "shipment", "consignment", "delivery", "cargo", "freight", "goods"),
}
_DEGREES = dict.fromkeys(["deg", "degrees", "wgs84"], 1.0)
_TIME = {**MINUTES_PER_UNIT, "hhmm": 1.0}

# A field's spellings without blanks or punctuation, and the units that may follow them.
_FIELDS: dict[str, tuple[str, dict[str, float]]] = {
    "id": ("id stopid nodeid stringid customerid locationid siteid identifier", {}),
    "name": ("name stop node code label customer location site stopname no nr number", {}),
    "client": ("client customername clientname company address order orderid ordernumber", {}),
    "order": (
        "orderno ordernr ordernum orderref orderreference consignment consignmentno "
        "consignmentnumber shipmentid shipmentno shipmentnumber deliveryid deliveryno "
        "deliverynumber jobid jobno jobnumber invoiceno invoicenumber ref reference "
        "custno custnr custid custnumber customerno customernr customernumber",
        {},
    ),
    "station": ("station stationid stationname charger chargerid chargername", {}),
    "kind": ("kind type role category stoptype nodetype locationtype stopkind", {}),
    "x": ("x xcoord xcoordinate coordx easting", KM_PER_UNIT),
    "y": ("y ycoord ycoordinate coordy northing", KM_PER_UNIT),
    "latitude": ("latitude lat", _DEGREES),
    "longitude": ("longitude lon lng long", _DEGREES),
    "demand": ("demand load weight quantity qty", _KG_PER_UNIT),
    "ready": (
        "ready readytime open opens opening openingtime earliest earliesttime earliestarrival "
        "from start starttime twstart twearly twopen windowstart windowopen timewindowstart",
        _TIME,
    ),
    "due": (
        "due duedate duetime close closes closing closingtime latest latesttime latestarrival to "
        "until end endtime deadline twend twlate twclose windowend windowclose timewindowend",
        _TIME,
    ),
    "window": ("window timewindow tw deliverywindow openinghours", _TIME),
    "service": ("service servicetime serviceduration duration stoptime dwell dwelltime", _TIME),
    "technology": ("technology technologies tech chargertype", {}),
    "curve": ("curve chargingcurve chargecurve taper", {}),
    "vehicles": ("vehicles vehicletypes allowedvehicles allowedtypes allowedvehicletypes", {}),
    "power": ("power kw chargerpower chargingpower", {"kw": 1.0, "w": 0.001}),
}

_KIND_SPELLINGS: dict[NodeKind, str] = {
    "depot": "depot d warehouse hub",
    "customer": "customer c client delivery",
    "station": "station f",
    "charger": "charger charging charge chargingstation chargepoint chargingpoint",
    "swap": "swap swapping swapstation swappingstation batteryswap",
}
_KINDS = {word: kind for kind, words in _KIND_SPELLINGS.items() for word in words.split()}


class Heading(NamedTuple):
    """The field of a column, the unit that it states, and the factor to km, minutes, kg or kW."""

    field: str
    factor: float
    unit: str = ""
    is_order: bool = False


_HEADINGS = {
    spelling + link + unit: Heading(field, factor, unit, field == "order" or "order" in spelling)
    for field, (spellings, units) in _FIELDS.items()
    for spelling in spellings.split()
    for unit, factor in {"": 1.0, **units}.items()
    for link in (("", "in") if unit else ("",))
    if len(unit) != 1  # Else "windows" would be a window in seconds.
}


def heading_of(cell: str) -> Heading | None:
    words = heading_words(cell)
    if heading := _HEADINGS.get("".join(words)):
        return heading
    if (heading := _HEADINGS.get("".join(words[:-1]))) and words[-1] in _FIELDS[heading.field][1]:
        return heading._replace(factor=_FIELDS[heading.field][1][words[-1]], unit=words[-1])
    return None


def is_count(cell: str) -> bool:
    """Whether a heading of demand counts pieces."""
    heading = heading_of(cell)
    unit = heading.unit if heading else ""
    return unit in _COUNTS or (not unit and heading_words(cell)[0] in ("quantity", "qty"))


def mass_heading(cell: str) -> Heading | None:
    """A heading such as `gross kg` or `total weight`, which may serve for the demand."""
    words = heading_words(cell)
    unit = next((word for word in words if word in _MASSES), "")
    others = set(words) - _WHOLE_WORDS - {unit}
    # Pounds may be money, and a lone letter anything.
    clear_unit = unit not in ("", "pounds") and words not in (["t"], ["g"])
    if others <= _WEIGHT_WORDS and (others or clear_unit):
        return Heading("demand", _MASSES.get(unit, 1.0), unit)
    return None


def speaks_of_mass(cell: str) -> bool:
    """Whether a heading has any word for a weight or its unit."""
    words = heading_words(cell)
    return any(word in _WEIGHT_WORDS or (word in _MASSES and len(word) > 1) for word in words)


def kind_of_title(title: str) -> NodeKind | None:
    """The kind of stop that a table called `Depots` or `Public chargers` lists."""
    words = heading_words(title)
    whole = "".join(words).removesuffix("s")
    if len(whole) > 1 and whole in _KINDS:
        return _KINDS[whole]
    # Among other words, a singular is mostly a name: "Depot North", "Station Road".
    kinds = {
        _KINDS.get(before + word.removesuffix("s")) or _KINDS.get(word.removesuffix("s"))
        for before, word in pairwise(["", *words])
        if (word.endswith("s") and len(word) > 2 and word != "charges")
        or word in ("charger", "charging")
    } - {None}
    return kinds.pop() if len(kinds) == 1 else None


def kind_of(cell: str) -> NodeKind | None:
    return _KINDS.get("".join(heading_words(cell)))
