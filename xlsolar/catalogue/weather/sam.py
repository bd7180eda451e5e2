"""SAM CSV files, of which the NSRDB's are one kind: a row of names, a row of their values, then records."""

import re

from xlsolar.catalogue.climate import Climate
from xlsolar.catalogue.tables import Table
from xlsolar.catalogue.weather import hourly, rows
from xlsolar.catalogue.weather.records import PVLIB_NAMES, from_frame
from xlsolar.catalogue.weather.review import Source
from xlsolar.common.errors import InputError
from xlsolar.common.text import fold

_TIME = {"Year": "year|yr", "Month": "month|mo", "Day": "day", "Hour": "hour|hr", "Minute": "minute|min"}
_COLUMNS = {
    "ghi": "ghi|gh|global( horizontal( irradiance)?)?",
    "beam_normal": "dni|dn|beam|direct( beam)? normal( irradiance)?",
    "diffuse": "dhi|df|diffuse( horizontal( irradiance)?)?",
    "air_temperature": "tdry|tamb|(air )?temperature|(dry bulb|ambient)( temp| temperature)?",
    "dew_point": "tdew|dew point( temperature)?",
    "humidity": "rh|rhum|(relative )?humidity",
    "wind_speed": "wspd|wind speed|windspeed|ws",
}
_POSITION = {
    "latitude": "lat|latitude",
    "longitude": "lon|long|lng|longitude",
    "time zone": "tz|time zone|timezone",
}
_BLANK_STATION = ["Latitude,Longitude,Time Zone,Local Time Zone,Elevation", "0,0,0,0,0"]


def find_start(table: Table) -> int | None:
    return rows.find_row(table, lambda cells: {"Month", "Day", "Hour"} <= _find(_TIME, cells).keys())


def _find(patterns: dict[str, str], titles: list[str]) -> dict[str, int]:
    bare = [fold(re.sub(r"[(\[][^a-z]*(?!beam).*", "", title.lower())) for title in titles]
    return {
        key: index
        for key, pattern in patterns.items()
        for index, title in reversed(list(enumerate(bare)))
        if re.fullmatch(pattern, title)
    }


def read(table: Table, start: int, name: str) -> Climate:
    from pvlib.iotools import read_nsrdb_psm4

    names, station = table.rows[start - 2 : start] if start >= 2 else ([], [])
    position = _find(_POSITION, names[: len(station)])
    if len(position) < len(_POSITION):
        raise InputError(
            f"{name} has hourly records but no position. Put two rows above its headings, as in a SAM CSV "
            "file: Latitude, Longitude, Time Zone; then their values"
        )
    rows.refuse_other_places(table, start - 2, 1, name)
    latitude, longitude, zone = (rows.header_number(station[position[key]], key, name) for key in _POSITION)
    about = {fold(key): text for key, text in zip(names, station, strict=False) if text not in ("", "-")}
    # Since version 3 the NSRDB's wind is MERRA-2's, at 2 m.
    is_nsrdb = about.get("source", "").upper() == "NSRDB"
    source = Source(
        name,
        f"NSRDB {about.get('version', 'file')}" if is_nsrdb else "SAM CSV file",
        ", ".join(about[key] for key in ("city", "state", "country") if key in about),
        latitude,
        longitude,
        2 if is_nsrdb and not re.match(r"v?[12]\.", about.get("version", "")) else None,
    )

    titles = rows.trimmed(table.rows[start])
    times, columns = _find(_TIME, titles), _find(_COLUMNS, titles)
    cleaned = []
    for row, line in rows.records(table, start, len(titles), name):
        if row[0] != station[0] or row != station:  # a second year's header
            when = rows.checked_time([row[times[key]] if key in times else "0" for key in _TIME], name, line)
            cleaned.append(when + [rows.value(row[index], table, name, line) for index in columns.values()])
    header = [*_BLANK_STATION, ",".join([*_TIME, *map(PVLIB_NAMES.__getitem__, columns)])]
    with rows.reading("SAM CSV", name):
        frame, _ = read_nsrdb_psm4(rows.as_text(header, cleaned, name), map_variables=False)

    # With a Minute column the stamp is the moment itself; without, it is the start of an hour.
    is_instant = "Minute" in times
    clock = frame["Hour"] + (frame["Minute"] / 60 if is_instant else 0.5)
    unit_row = table.rows[start + 1] if not table.rows[start + 1][0][:1].isdigit() else []
    units = {
        key: " ".join(
            [titles[index], *unit_row[index : index + 1], about.get(fold(f"{titles[index]} units"), "")]
        )
        for key, index in columns.items()
    }
    return hourly.to_climate(source, from_frame(frame, frame.index, clock, zone, is_instant), units)
