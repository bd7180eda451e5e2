"""A typical year for any place on land, from the EU's PVGIS. Nothing else in xlsolar uses the network."""

import hashlib
import json
import os
import threading
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from xlsolar.catalogue.climate import Climate, from_record, to_record
from xlsolar.catalogue.coordinates import check_coordinates, describe
from xlsolar.catalogue.packing import pack, unpack
from xlsolar.common.errors import InputError
from xlsolar.common.files import replace_file
from xlsolar.common.text import shorten, tidy

TIMEOUT = 60.0  # seconds for the whole exchange; PVGIS computes the year on request

_DECIMALS = 3  # about 100 m, far finer than PVGIS's grid
_INSTEAD = "Or import a weather file, or pick a station from `xlsolar sites {:g},{:g}`."


def download(latitude: float, longitude: float, timeout: float = TIMEOUT) -> Climate:
    """PVGIS's typical year at a position. A position that was fetched before comes from the cache."""
    check_coordinates(latitude, longitude)
    latitude, longitude = round(latitude, _DECIMALS) + 0.0, round(longitude, _DECIMALS) + 0.0  # no -0.0
    server = os.environ.get("XLSOLAR_PVGIS_URL", "").strip()
    path = _cache_file(latitude, longitude, server)
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):  # absent or damaged
        return _from_json(path.read_text(encoding="utf-8"))
    text = _to_json(_fetch(latitude, longitude, server, timeout))
    climate = _from_json(text)  # so that the first answer equals every later one
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, text.encode())
    except (OSError, InputError):
        note = f"The download could not be kept in {path.parent}. Set XLSOLAR_CACHE to another folder."
        return replace(climate, warnings=(*climate.warnings, note))
    return climate


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    chosen = os.environ.get("XLSOLAR_CACHE")
    return Path(chosen).expanduser() if chosen else user_cache_path("xlsolar", appauthor=False)


def _cache_file(latitude: float, longitude: float, server: str) -> Path:
    other_server = f"_{hashlib.sha256(server.encode()).hexdigest()[:8]}" if server else ""
    return cache_folder() / f"pvgis_{latitude:.{_DECIMALS}f}_{longitude:.{_DECIMALS}f}{other_server}.json"


def _to_json(climate: Climate) -> str:
    hours = pack(climate.hours) if climate.hours else None
    return json.dumps({**to_record(climate), "hours": hours})


def _from_json(text: str) -> Climate:
    fields = json.loads(text)
    return from_record({**fields, "hours": fields["hours"] and unpack(fields["hours"])})


def _fetch(latitude: float, longitude: float, server: str, timeout: float) -> Climate:
    import requests

    from xlsolar.catalogue.weather.pvgis import typical_year

    try:
        frame, about = _request(latitude, longitude, server, timeout)
        return typical_year(frame, about, f"download of {date.today()}")
    except (TimeoutError, requests.Timeout):
        reason = f"PVGIS did not answer within {timeout:g} seconds. Try again later."
    except requests.exceptions.SSLError:
        reason = "PVGIS's certificate could not be checked. Behind a company proxy, set REQUESTS_CA_BUNDLE."
    except requests.ConnectionError:
        reason = "PVGIS cannot be reached. Check that you are online, and any proxy (HTTPS_PROXY)."
    except requests.HTTPError as error:
        reason = _refusal(str(error), getattr(error.response, "status_code", None))
    except (
        requests.exceptions.InvalidURL,
        requests.exceptions.InvalidSchema,
        requests.exceptions.MissingSchema,
    ):
        reason = f"XLSOLAR_PVGIS_URL is {shorten(server)!r}, which is not a web address. Correct or unset it."
    except InputError as error:
        reason = f"PVGIS's answer cannot be used ({error})."
    except (requests.RequestException, ValueError, LookupError, TypeError, AttributeError):
        reason = "The answer was not a PVGIS typical year. If your network has a sign-in page, sign in first."
    raise InputError(
        f"No weather for {describe(latitude, longitude)}. {reason} {_INSTEAD.format(latitude, longitude)}"
    )


def _request(latitude: float, longitude: float, server: str, timeout: float) -> Any:
    """Ask from a thread: requests times each wait for a packet, so a slow trickle would never time out."""
    from pvlib.iotools import get_pvgis_tmy

    address = {"url": server.rstrip("/") + "/"} if server else {}
    answer: Future[Any] = Future()

    def ask() -> None:
        try:
            answer.set_result(
                get_pvgis_tmy(latitude, longitude, timeout=timeout, coerce_year=None, **address)
            )
        except Exception as error:
            answer.set_exception(error)

    threading.Thread(target=ask, daemon=True).start()
    return answer.result(timeout)


def _refusal(message: str, status: int | None) -> str:
    """pvlib passes on PVGIS's own message where there is one, and otherwise the HTTP status."""
    if "over the sea" in message.lower():
        return "PVGIS says that it is at sea. Give a point on land, latitude first, south and west negative."
    if status in (429, 529):
        return "PVGIS is busy. Try again in a minute."
    if status:
        return f"PVGIS answered with HTTP error {status}. Try again later."
    return f'PVGIS says: "{shorten(tidy(message), 200)}".'
