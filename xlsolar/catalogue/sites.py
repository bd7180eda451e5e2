"""Finding a built-in site by its name or its position."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

import numpy as np

from xlsolar.catalogue import lookup
from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.coordinates import check_coordinates, distance, parse_coordinates
from xlsolar.catalogue.stations import Station, climate, stations
from xlsolar.common.arrays import FloatArray
from xlsolar.common.errors import InputError
from xlsolar.common.text import fold, shorten, tidy

__all__ = ["all_sites", "find", "labels", "nearest", "parse_coordinates", "search"]

_ADVICE = (
    "List the nearest stations with `xlsolar sites LAT,LON`, import a weather file, "
    "or type the twelve months."
)
_LONGEST_QUERY = 200
_ABBREVIATIONS = {"saint": "st", "sainte": "ste", "fort": "ft", "mount": "mt"}
_AIRPORT = re.compile(r"( (ap|a|arpt|airport|intl|int l|international|muni|municipal|rgnl|regional))+$")
# After one of these words, a name is another place's: Orleans is not New Orleans.
_MAKES_ANOTHER_PLACE = {
    "new", "nova", "novo", "north", "south", "east", "west", "port", "porto", "puerto", "ft", "mt", "cape",
    "lake", "st", "ste", "san", "santa", "santo", "sao", "la", "el", "los", "las", "de", "do", "da", "grand",
}  # fmt: skip


def labels() -> list[str]:
    """Every site as "name, region, country". `find` takes each."""
    return list(stations())


def all_sites() -> list[Climate]:
    return [climate(label) for label in stations()]


@lru_cache(maxsize=4096)
def find(query: str) -> Climate:
    """The one site that "name" or "name, region or country" means, whatever its case and accents."""
    if (label := tidy(query)) in stations():
        return climate(label)
    if position := parse_coordinates(query):
        listed = "".join(f"\n  {site.location}" for site, _ in nearest(*position, count=5))
        raise InputError(
            f"{label!r} is a position, not a site's name. Download its weather, or use a station "
            f"(the nearest first):{listed}"
        )
    matches = next(filter(None, (_matches(name, places) for name, places in _readings(query))), [])
    if len(matches) == 1:
        return climate(matches[0].label)
    if matches:
        raise lookup.ambiguous(query, "site", [station.label for station in matches])
    raise lookup.unknown(query, "site", _closest(query), _ADVICE)


def search(query: str) -> list[Climate]:
    """Every site that the query could mean, or that lies in the region or country that it names."""
    if not fold(query):
        return all_sites()
    found = []
    for name, places in _readings(query):
        found += _matches(name, places)
        found += [each for each in stations().values() if _lies_in(each, [name, *places])]
        found += [each for each in _containing(name) if _lies_in(each, places)]
        if found:
            break
    return [climate(station.label) for station in dict.fromkeys(found)]


def nearest(latitude: float, longitude: float, count: int = 10) -> list[tuple[Climate, float]]:
    """The nearest sites, each with its distance in km."""
    check_coordinates(latitude, longitude)
    kilometres = distance(latitude, longitude, *_positions())
    order = np.argsort(kilometres, kind="stable")[: max(count, 0)]
    names = labels()
    return [(climate(names[index]), float(kilometres[index])) for index in order]


@cache
def _positions() -> tuple[FloatArray, FloatArray]:
    table = np.array([(site.latitude, site.longitude) for site in all_sites()], dtype=np.float64)
    return table[:, 0], table[:, 1]


@lru_cache(maxsize=8192)
def _key(text: str) -> str:
    return " ".join(_ABBREVIATIONS.get(word, word) for word in fold(text).split())


def _readings(query: str) -> Iterator[tuple[str, list[str]]]:
    """The query as a name and its places: as the commas part it, then with a comma left out."""
    parts = [key for part in query[:_LONGEST_QUERY].split(",") if (key := _key(part))]
    if not parts:
        return
    yield parts[0], parts[1:]
    words = parts[0].split()
    for start in range(len(words) - 1, 0, -1):
        yield " ".join(words[:start]), [" ".join(words[start:]), *parts[1:]]
    if len(words) > 2:
        yield " ".join(words[:-2]), [*words[-2:], *parts[1:]]


def _matches(name: str, places: list[str]) -> list[Station]:
    """The stations with this very name; failing that, those whose name holds it as whole words."""
    town = _AIRPORT.sub("", name)
    near = [each for each in _containing(town) if _lies_in(each, places)]
    named = [each for each in near if _key(each.name) == name]
    partly = [each for each in near if _holds(_key(each.name), name)]
    if not partly:  # an airport under another abbreviation
        partly = [each for each in near if _holds(_key(each.name), town)]
        partly = [each for each in partly if _AIRPORT.sub("", _key(each.name)) == town] or partly
    for local_name, country in _local_names().get(name, []):
        partly += _matches(local_name, [*places, country])
    # "Intl AP" does not make a name inexact: Santiago Intl AP is as much Santiago as a plain Santiago is.
    elsewhere = [
        each
        for each in partly
        if (_AIRPORT.sub("", _key(each.name)) == name or not _holds(_key(each.name), name))
        and all((each.region, each.country) != (other.region, other.country) for other in named)
    ]
    return list(dict.fromkeys(named + elsewhere if named else partly))


def _holds(station_name: str, name: str) -> bool:
    before, found, _ = f" {station_name} ".partition(f" {name} ")
    return bool(found) and not _MAKES_ANOTHER_PLACE.intersection(before.split()[-1:])


def _containing(name: str) -> list[Station]:
    # Folding every name would cost more than the rest of a look-up, so a plain test thins them first.
    word = max((word for word in name.split() if word not in _ABBREVIATIONS.values()), key=len, default="")
    return [
        station
        for station in stations().values()
        if (word in station.name.lower() or not station.name.isascii()) and name in _key(station.name)
    ]


def _lies_in(station: Station, places: list[str]) -> bool:
    return not places or _place_names(station.region, station.country, station.country_code) >= set(places)


@cache
def _place_names(region: str, country: str, country_code: str) -> frozenset[str]:
    others = _other_place_names()
    names = [region, country, country_code, *others[country_code, ""], *others[country_code, region]]
    return frozenset(map(_key, names))


@cache
def _other_place_names() -> defaultdict[tuple[str, str], list[str]]:
    rows = lookup.read_rows("places.csv")
    return defaultdict(list, {(row["country"], row["region"]): row["names"].split("|") for row in rows})


@cache
def _local_names() -> dict[str, list[tuple[str, str]]]:
    """English names of towns that the table spells otherwise, so that Rome is not only the one in Georgia."""
    names = defaultdict(list)
    for row in lookup.read_rows("towns.csv"):
        names[_key(row["english"])].append((_key(row["in_table"]), _key(row["country"])))
    return dict(names)


def _closest(query: str) -> list[str]:
    """Stations worth offering: near spellings in the place asked for, then anywhere, then that place's."""
    from difflib import get_close_matches

    name, places = next(_readings(shorten(query)), ("", []))
    if not name:
        return []
    by_start = defaultdict(list)
    for station in stations().values():
        by_start[" ".join(_key(station.name).split()[: name.count(" ") + 1])].append(station)
    alike = _containing(name) if len(name) > 2 else []
    alike += [station for start in get_close_matches(name, by_start, 8, 0.78) for station in by_start[start]]
    inside = [each for each in stations().values() if _lies_in(each, places or [name])]
    found = [each for each in alike if each in inside] or alike + inside
    return [station.label for station in dict.fromkeys(found)]
