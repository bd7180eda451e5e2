"""Telling one weather format from another, and handing the file to its reader."""

from dataclasses import replace
from pathlib import Path

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.decoding import decode, read_bytes
from xlsolar.catalogue.tables import parse_table
from xlsolar.common.text import shorten, tidy


def read_weather(path: Path | str) -> Climate:
    """The monthly climate in a weather file, with its hourly sunshine if it has any.

    Reads EPW (zipped or not), TMY3, TMY2, NSRDB and SAM CSV, PVGIS, NASA POWER, and a twelve-month table
    in CSV or xlsx. What the file lacks is None, and `warnings` says so. A bad file raises `InputError`.
    """
    from xlsolar.catalogue.weather import archives, sheets

    file = Path(path).expanduser()
    content, name = read_bytes(file), file.name
    if not archives.is_zip(content):
        return read_text(content, name)
    with archives.opened(content, name) as archive:
        if sheets.is_workbook(archive):
            return _named(sheets.read(archive, content, name), name)
        content, member = archives.weather_member(archive, name)
    return read_text(content, f"{member} in {name}")


def read_text(content: bytes, name: str) -> Climate:
    """As `read_weather`, for the bytes of a text file. `name` stands for it in messages and in the origin."""
    from xlsolar.catalogue.weather import epw, plain, power, pvgis, sam, tmy

    text, warnings = decode(content, name)
    if pvgis.is_json(text):
        return _named(pvgis.read_json(text, name), name)
    if tmy.is_tmy2(text):
        return _named(tmy.read_tmy2(text, name), name)
    table = parse_table(text, name)
    readers = (
        (epw.find_start, epw.read),
        (tmy.find_tmy3_start, tmy.read_tmy3),
        (sam.find_start, sam.read),
        (pvgis.find_hourly_start, pvgis.read_hourly),
        (pvgis.find_monthly_start, pvgis.read_monthly),
        (power.find_start, power.read),
    )
    for find_start, read in readers:
        if (start := find_start(table)) is not None:
            climate = read(table, start, name)
            break
    else:
        climate = plain.read(table, name)
    if not climate.location.isascii():  # elsewhere a wrong guess at the encoding does no harm
        climate = replace(climate, warnings=(*climate.warnings, *warnings))
    return _named(climate, name)


def _named(climate: Climate, name: str) -> Climate:
    """The climate with a place name that a cell can hold: the file's own, else the file name."""
    location = climate.location or Path(name.partition(" in ")[0] if name.endswith(".zip") else name).stem
    return replace(climate, location=shorten(_printable(location), 120), origin=_printable(climate.origin))


def _printable(text: str) -> str:
    return tidy("".join(letter if letter.isprintable() else " " for letter in text))
