"""Typical properties of fuels, on their lower heating value. Not checked against an inventory."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Fuel:
    co2: float  # kg/GJ
    ch4: float
    n2o: float
    generation_efficiency: float  # of a power station that burns it
    sold_per: str
    kwh_per_unit: float


FUELS = {
    "natural gas": Fuel(56.1, 0.003, 0.001, 0.45, "m³", 9.6),
    "propane": Fuel(63.1, 0.001, 0.001, 0.40, "litre", 6.5),
    "light oil": Fuel(74.1, 0.002, 0.002, 0.30, "litre", 10.0),
    "heavy oil": Fuel(77.4, 0.003, 0.002, 0.30, "litre", 10.9),
    "coal": Fuel(94.6, 0.002, 0.003, 0.35, "kg", 7.2),
    "biomass": Fuel(0.0, 0.032, 0.004, 0.25, "kg", 4.8),
}
ELECTRIC = ("electricity", "heat pump")
GWP_CH4 = 28.0
GWP_N2O = 265.0
