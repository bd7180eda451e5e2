"""Hourly or finer records, whichever format they came from."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlsolar.common.arrays import FloatArray

IntArray = NDArray[np.int64]

PVLIB_NAMES = {
    "ghi": "ghi",
    "beam_normal": "dni",
    "diffuse": "dhi",
    "air_temperature": "temp_air",
    "dew_point": "temp_dew",
    "humidity": "relative_humidity",
    "wind_speed": "wind_speed",
}


@dataclass(frozen=True)
class Records:
    """Each array has one entry per record. Values are in W/m², °C, % and m/s, missing-value codes and all."""

    year: IntArray
    month: IntArray
    day: IntArray
    clock: FloatArray  # hours from the date's midnight to the middle of the time that the radiation covers
    utc_offset: float  # hours by which the clock is ahead of UTC
    is_instant: bool  # the radiation is a snapshot, not the mean over an interval
    values: Mapping[str, FloatArray]  # by the keys of PVLIB_NAMES; only those that the file has


def from_frame(frame: Any, dates: Any, clock: Any, utc_offset: float, is_instant: bool = False) -> Records:
    """Records from a table with pvlib's column names, and from the pandas dates of its rows."""
    year, month, day = (np.asarray(part, np.int64) for part in (dates.year, dates.month, dates.day))
    values = {
        ours: np.array(frame[theirs], np.float64) for ours, theirs in PVLIB_NAMES.items() if theirs in frame
    }
    return Records(year, month, day, np.asarray(clock, np.float64), utc_offset, is_instant, values)
