import sys

import pytest

from tests.signing.kit import cli, kit, saved  # noqa: F401


@pytest.fixture
def pretend(monkeypatch):
    """Make the given modules, and no others, take this for another system."""

    class Sys:
        def __getattr__(self, name):
            return getattr(sys, name)

    def be(platform, *modules):
        stand_in = Sys()
        stand_in.platform = platform
        for module in modules:
            monkeypatch.setattr(module, "sys", stand_in)

    return be
