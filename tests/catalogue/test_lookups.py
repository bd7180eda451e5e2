import csv

import pytest

from tests.needs import shared_file
from xlsolar import InputError
from xlsolar.catalogue import collectors, lookup, sites


@pytest.mark.parametrize("name", ["climate_monthly.csv", "collectors_srcc.csv", "collectors_keymark.csv"])
def test_the_shipped_tables_are_the_published_ones(name):
    with shared_file(name).open(encoding="utf-8", newline="") as stream:
        assert lookup.read_rows(name) == list(csv.DictReader(stream))


def test_every_site_and_collector_is_found_by_its_own_label():
    assert len(sites.labels()) == 2678
    assert all(sites.find(label).location == label for label in sites.labels())
    assert len(collectors.labels()) == 407 + 19
    assert all(collectors.find(label).name == label for label in collectors.labels())


@pytest.mark.parametrize(
    ("query", "label"),
    [
        ("toronto", "Toronto Int'l, ON, Canada"),
        ("  TORONTO, Ontario ", "Toronto Int'l, ON, Canada"),
        ("São Paulo", "Sao Paulo, SP, Brazil"),
        ("miami intl, fl", "Miami Intl Ap, FL, United States"),
    ],
)
def test_case_accents_and_places(query, label):
    assert sites.find(query).location == label


def test_an_ambiguous_name_lists_its_candidates():
    with pytest.raises(InputError, match=r"(?s)matches \d+ sites.*ME, United States.*OR, United States"):
        sites.find("Portland")


def test_an_unknown_name_lists_the_closest():
    with pytest.raises(InputError, match=r"(?s)not a known site.*Toronto"):
        sites.find("Torronto")


def test_the_nearest_stations_come_first_with_their_distance():
    distances = {site.location: km for site, km in sites.nearest(44.67, -79.63)}
    assert list(distances.values()) == sorted(distances.values())
    assert distances["Toronto Int'l, ON, Canada"] == pytest.approx(111.2, abs=0.05)  # one degree of latitude


def test_caveats_are_kept():
    assert sum(bool(site.caveat) for site in sites.all_sites()) == 1142


def test_a_model_is_not_confused_with_a_longer_one():
    assert collectors.find("empire ec-40").name == "SunEarth Inc. Empire EC-40"
    with pytest.raises(InputError, match="matches"):
        collectors.find("sunearth")
