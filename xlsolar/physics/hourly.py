"""A year of measured sunshine, hour by hour."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlsolar.common.arrays import FloatArray


@dataclass(frozen=True, eq=False)
class SunHours:
    """The daylight records of a weather file, each with the sun's position. One entry per record."""

    month: NDArray[np.int64]  # 1 to 12
    hours: FloatArray  # hours of a 365-day year that the record stands for
    zenith: FloatArray  # degrees
    sun_azimuth: FloatArray  # degrees from due south, west positive
    ghi: FloatArray  # W/m²; equals beam_normal × cos(zenith) + diffuse
    beam_normal: FloatArray  # W/m²
    diffuse: FloatArray  # W/m² on the horizontal
    air_temperature: FloatArray  # °C
