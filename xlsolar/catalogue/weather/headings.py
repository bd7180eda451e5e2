"""What the words around a table mean: its months, its variables and its place."""

import re
from collections.abc import Sequence
from functools import lru_cache

from xlsolar.common.errors import InputError
from xlsolar.common.text import fold, parse_number, tidy

YearAndMonth = tuple[int | None, int]

_MONTH_NAMES = (  # English, French, German, Spanish, Portuguese, Italian, Dutch
    "january janvier januar janner enero janeiro gennaio januari",
    "february fevrier februar febrero fevereiro febbraio februari",
    "march mars marz maerz mrz marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maio maggio mei",
    "june juin juni junio junho giugno",
    "july juillet juli julio julho luglio",
    "august aout agosto augustus",
    "september septembre septiembre setembro settembre",
    "october octobre oktober octubre outubro ottobre",
    "november novembre noviembre novembro",
    "december decembre dezember diciembre dezembro dicembre",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, 5, None)
    if name[:length] != "jui"  # juin or juillet
}
MONTH_WORDS = {"month", "months", "mo", "mon", "mois", "monat", "mes", "mese", "maand", "month number"}
YEAR_WORDS = {"year", "yr", "annee", "jahr", "ano", "anno", "jaar"}

_VARIABLES = {
    "humidity": r"hum\w*|\w*feuchte\w*|umid\w*|rh|rh ?2 ?m|rhum|relhum|hr",
    "wind_speed": r"wind\w*|ws|ws ?\d+ ?m?|wspd|vent|vento|viento",
    "air_temperature": r"\w*temp|\w*temperatur\w*|t|ta|tair|tamb|t ?2 ?m|tavg|tmean|tdry|dry ?bulb",
    "ghi": r"ghi|gh|h|h h|global\w*|\w*radia[tczr]\w*|irradiance|insolation|solar|\w*strahlung|rayonnement"
    r"|irraggiamento|allsky sfc sw dwn",
}
_OTHER_QUANTITIES = re.compile(
    r"\b(min|max|minim\w+|maxim\w+|high\w*|low\w*|record|range|std|sd|dev\w*|design|degree days?"
    r"|dew\w*|wet|chill|earth|ground|soil|water|mains|sea|sky(?<!all sky)|pool"
    r"|dir|direction|\w*richtung|gusts?|specific|absolute|ratio|solar fraction"
    r"|direct\w?|direkt\w*|beam|dif+us\w*|dni|dhi|normal|tilt\w*|inclin\w*|slope\w*|collector|poa|gti"
    r"|vertical|clear\w*|extraterrestrial|reflected|net|long ?wave|uv|duration|sunshine)\b"
)
_POSITION = {
    "latitude": ("lat|latitud[e]?|breite", "NS"),
    "longitude": ("longitud[e]?|long?|lng|l[aä]nge", "EW"),
}
_PLACE_WORDS = {"location", "site", "city", "station", "place"}


@lru_cache(maxsize=1024)
def named_month(text: str) -> YearAndMonth | None:
    """The month in "Feb", "févr.", "Feb-21" or "2021-02", with its year if there is one."""
    if numeric := re.fullmatch(r"(\d{4})[-/](\d\d?)(?:[-/]\d\d?(?:[ T][\d:.]+Z?)?)?", text):
        return (int(numeric[1]), int(numeric[2])) if 1 <= int(numeric[2]) <= 12 else None
    if numeric := re.fullmatch(r"(\d\d?)/(\d{4})", text):
        return (int(numeric[2]), int(numeric[1])) if 1 <= int(numeric[1]) <= 12 else None
    named = re.fullmatch(r"(?:(\d{4})|\d\d?)? ?([a-z]+) ?(?:\d\d? (?=\d{4}))?(\d{4}|\d\d)?", fold(text[:40]))
    if not named or named[2] not in _MONTHS:
        return None
    year = named[1] or named[3]
    return (int(year) if year else None), _MONTHS[named[2]]


def months_in(cells: Sequence[str]) -> dict[int, YearAndMonth]:
    """The months that a row or a column names, by position: as words, dates or numbers."""
    named = {index: found for index, cell in enumerate(cells) if (found := named_month(cell))}
    return named or _dated(cells) or _numbered(cells)


def _dated(cells: Sequence[str]) -> dict[int, YearAndMonth]:
    """Dates such as 01/02/2021. The month is whichever of the first two fields runs through the months."""
    dates = {
        index: [int(field) for field in date.groups()]
        for index, cell in enumerate(cells)
        if (date := re.fullmatch(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?: [\d:]+)?", cell))
    }
    fields = [at for at in (0, 1) if all(1 <= date[at] <= 12 for date in dates.values())]
    if not fields:
        return {}
    month = max(fields, key=lambda at: len({date[at] for date in dates.values()}))
    return {index: (date[2], date[month]) for index, date in dates.items()}


def _numbered(cells: Sequence[str]) -> dict[int, YearAndMonth]:
    """Numbers are months under a heading that says so, or where they count from 1 to 12."""
    start = next((index + 1 for index, cell in enumerate(cells) if fold(cell) in MONTH_WORDS), None)
    numbers = {
        index: int(whole[1])
        for index, cell in enumerate(cells)
        if index >= (start or 0) and (whole := re.fullmatch(r"(0?[1-9]|1[012])(?:[.,]0*)?", cell))
    }
    if start is None and list(numbers.values()) != list(range(1, 13)):
        return {}
    return {index: (None, month) for index, month in numbers.items()}


def variable_in(heading: str) -> str | None:
    """Which of our variables a heading names. A minimum, a dew point or a tilted plane is none of them."""
    if _OTHER_QUANTITIES.search(fold(heading)):
        return None
    words = fold(re.sub(r"[(\[].*?[)\]]|\S*/\S*", " ", heading))  # without its unit: the h of km/h
    return next((name for name, pattern in _VARIABLES.items() if re.search(rf"\b({pattern})\b", words)), None)


def height_in(heading: str) -> float | None:
    found = re.search(r"(\d+) ?m(?![a-z/²2]| ?s\b)", heading.lower())
    return float(found[1]) if found else None


def coordinate(text: str, which: str, name: str) -> float | None:
    """The latitude or longitude that follows its name, as in "Latitude (decimal degrees): 45.0"."""
    words, letters = _POSITION[which]
    found = re.search(
        rf"\b(?:{words})\b\.? ?(?:[(\[]([^)\]]*)[)\]])?[ :=]*([-+]?\d+(?:[.,]\d+)?)"
        rf"(?: ?° ?(\d+) ?['′](?: ?([\d.]+) ?[\"″])?)? ?°? ?([{letters}](?=\b|orth|outh|ast|est))?",
        tidy(text).replace("−", "-"),
        re.IGNORECASE,
    )
    if not found:
        return None
    unit, digits, minutes, seconds, letter = found.groups(default="")
    degrees = float(digits.replace(",", "."))
    size = abs(degrees) + float(minutes or 0) / 60 + parse_number(seconds or "0", ".") / 3600
    letter = letter.upper() or unit.strip("° ").upper()
    if letter == letters[1] and degrees < 0:
        raise InputError(
            f"{name}: {which} {digits} {letter} is ambiguous. Give the sign or the letter, not both"
        )
    return -size if digits.startswith("-") or letter == letters[1] else size


def place_name(rows: Sequence[Sequence[str]]) -> str:
    """The name after "Location" or "Site" in a table's title rows."""
    for row in rows:
        first, *rest = [cell for cell in row if cell] or [""]
        word, _, after = first.partition(":")
        if fold(word) in _PLACE_WORDS and (after.strip() or rest):
            return after.strip() or rest[0]
    return ""
