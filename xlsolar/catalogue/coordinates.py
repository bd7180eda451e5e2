"""Positions on the Earth."""

import re

import numpy as np

from xlsolar.common.arrays import FloatArray
from xlsolar.common.errors import InputError
from xlsolar.common.text import tidy

EARTH_RADIUS = 6371.0  # km, mean

_ANGLE = r"([+-]?) ?(\d+(?:{mark}\d*)?|{mark}\d+) ?°? ?([{letters}]?)"
_FORMS = (  # decimal mark, separator
    (r"\.", r" ?[,; ] ?"),
    (",", r"(?: ?; ?|,? )"),
)


def parse_coordinates(text: str) -> tuple[float, float] | None:
    """Latitude and longitude from "LAT,LON", or None if the text has another form.

    >>> parse_coordinates("43.7,-79.4"), parse_coordinates("33,9 S; 18,4 E"), parse_coordinates("Oslo")
    ((43.7, -79.4), (-33.9, 18.4), None)
    """
    typed = tidy(text).replace("−", "-").replace("–", "-").strip("()").upper()
    for mark, separator in _FORMS:
        north, east = (_ANGLE.format(mark=mark, letters=letters) for letters in ("NS", "EW"))
        if match := re.fullmatch(north + separator + east, typed, re.ASCII):
            latitude, longitude = _angle(*match.groups()[:3]), _angle(*match.groups()[3:])
            check_coordinates(latitude, longitude)
            return latitude, longitude
    return None


def _angle(sign: str, digits: str, letter: str) -> float:
    degrees = float(digits.replace(",", "."))
    if sign == "-" and letter:
        raise InputError(f"-{digits} {letter} is ambiguous: give the sign or the letter, not both")
    return -degrees if sign == "-" or letter in ("S", "W") else degrees


def check_coordinates(latitude: float, longitude: float) -> None:
    if not -90 <= latitude <= 90:
        raise InputError(f"latitude {latitude:g} is not between -90 and 90: give LAT,LON, north positive")
    if not -180 <= longitude <= 180:
        raise InputError(f"longitude {longitude:g} is not between -180 and 180: give LAT,LON, east positive")


def describe(latitude: float, longitude: float) -> str:
    """A position as a place's name.

    >>> describe(-33.9, 18.4)
    '33.900° S, 18.400° E'
    """
    return f"{abs(latitude):.3f}° {'NS'[latitude < 0]}, {abs(longitude):.3f}° {'EW'[longitude < 0]}"


def distance(latitude: float, longitude: float, latitudes: FloatArray, longitudes: FloatArray) -> FloatArray:
    """Great-circle distances in km, by the haversine formula."""
    here, there = np.radians(latitude), np.radians(latitudes)
    across = np.cos(here) * np.cos(there) * np.sin(np.radians(longitudes - longitude) / 2) ** 2
    haversine = np.minimum(np.sin((there - here) / 2) ** 2 + across, 1)
    kilometres: FloatArray = 2 * EARTH_RADIUS * np.arcsin(np.sqrt(haversine))
    return kilometres
