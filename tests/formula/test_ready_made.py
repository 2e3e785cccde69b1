import json

from calcsheets.formula import templates
from tests.formula.ready_made import rendered, sources

READY = json.loads(templates.READY_MADE.read_bytes())


def test_each_ready_made_formula_is_what_handcalcs_gives():
    assert {source: rendered(source) for source in READY} == READY


def test_they_are_those_of_the_library():
    assert list(READY) == sources(), "Run python -m tests.formula.ready_made"
