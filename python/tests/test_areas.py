"""Listing and picking a map's areas."""

from pathlib import Path

import numpy as np

import mlc

LAWNS = Path(__file__).parents[2] / "fixtures/cases/two-lawns.geojson"


def test_areas_are_listed_and_picked():
    assert mlc.areas(LAWNS, coordinates="metres") == [(1, "Back lawn", 80), (2, "Front lawn", 72)]
    plan = mlc.plan(LAWNS, tool_width=0.5, coordinates="metres", area="Front lawn", start=(15, 4))
    assert [route.area for route in plan.routes] == [2]
    assert plan.routes[0].points[:, 0].min() > 13


def test_every_region_of_an_array_is_covered():
    rooms = np.zeros((30, 70), dtype=bool)
    rooms[:, 30] = True
    plan = mlc.plan(rooms, resolution=0.1, tool_width=0.5, area="all")
    assert [route.area for route in plan.routes] == [1, 2]
