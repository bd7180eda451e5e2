"""The same hot-water system in xlsolar and in SAM's hourly `Swh` model."""

from pathlib import Path
from typing import Any

import numpy as np
from PySAM import Swh

from validation.report import difference, print_table
from validation.weather import FILES
from xlsolar import Project, Results, evaluate, read_weather
from xlsolar.common.months import DAYS_IN_MONTH

ORDINARY_USE, LOW_USE = 250, 100  # L/day
_FLOW = 0.02  # kg/s for each m², in the test and in use


def project(weather: Path, daily_use: float) -> Project:
    """SAM has no loss to dirt, so ours is left out."""
    climate = read_weather(weather)
    slope = round(min(max(abs(climate.latitude or 0), 15), 60))
    return Project(site=climate, slope=slope, collector_count=2, daily_use=daily_use, dirt_losses=0)


def matched_model(weather: Path, ours: Results) -> Any:
    """Pipes, tank losses, incidence and the daily course of the draw stay at SAM's defaults."""
    model, inputs = Swh.default("SolarWaterHeatingNone"), ours.inputs
    day = np.reshape(model.SWH.scaled_draw, (365, 24)).mean(axis=0)
    model.SolarResource.solar_resource_file = str(weather)
    model.SWH.assign(
        {
            "scaled_draw": np.tile(day / day.sum() * inputs["daily_use"], 365).tolist(),
            "use_custom_mains": 1,
            "custom_mains": np.repeat(ours.monthly["cold_water"], DAYS_IN_MONTH.astype(int) * 24).tolist(),
            "T_set": inputs["hot_water_temperature"],
            "tilt": inputs["slope"],
            "azimuth": (ours.used_azimuth + 180) % 360,
            "FRta": ours.used_fr_tau_alpha,
            "FRUL": ours.used_fr_ul,
            "ncoll": ours.installed_count,
            "area_coll": ours.used_area_per_collector,
            "test_flow": _FLOW * ours.used_area_per_collector,
            "mdot": _FLOW * ours.installed_area,
            "V_tank": ours.storage_volume / 1000,
            "hx_eff": inputs["exchanger_effectiveness"],
        }
    )
    return model


def print_accuracy(folder: Path) -> None:
    rows = []
    for city, name in FILES.items():
        row = [city]
        for daily_use in (ORDINARY_USE, LOW_USE):
            ours = evaluate(project(folder / name, daily_use))
            model = matched_model(folder / name, ours)
            model.execute()
            theirs = model.Outputs.annual_Q_auxonly - model.Outputs.annual_Q_aux
            # The loads must match, or the systems do not. The two take water's specific heat 0.5% apart.
            assert abs(model.Outputs.annual_Q_auxonly / ours.load - 1) < 0.01
            flag = " *" * any("f-Chart method is outside" in warning for warning in ours.warnings)
            row += [
                f"{ours.energy_delivered:,.0f}",
                f"{theirs:,.0f}",
                difference(ours.energy_delivered, theirs) + flag,
            ]
        rows.append(row)
    headings = [
        f"{use} L/day: {each}" if each == "xlsolar" else each
        for use in (ORDINARY_USE, LOW_USE)
        for each in ("xlsolar", "SAM", "Difference")
    ]
    print_table(
        "Heat saved, kWh a year (* xlsolar warns that f-Chart is outside its range)",
        ["Site", *headings],
        rows,
    )
