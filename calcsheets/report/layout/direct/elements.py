"""The templates' HTML, or a figure's SVG, as a tree."""

from __future__ import annotations

import re
from collections.abc import Mapping
from html import unescape
from typing import NamedTuple

from calcsheets.report.layout.pieces import Piece

_TOKEN = re.compile(r'<(\w+)((?: [\w-]+="[^"<]*")*)(/?)>|</(\w+)>|([^<]+)|<')
_ATTRIBUTE = re.compile(r' ([\w-]+)="([^"]*)"')
_EMPTY_TAGS = ("img", "br", "col")


class TooRich(Exception):
    """This cannot be set directly."""


class Element(NamedTuple):
    """`piece` is what an image shows."""

    tag: str
    attributes: dict[str, str]
    children: list[Element | str]
    piece: Piece | None = None

    @property
    def text(self) -> str:
        return "".join(child if isinstance(child, str) else child.text for child in self.children)

    def expect(self, tag: str, *allowed: str) -> None:
        if self.tag != tag or self.attributes.keys() - allowed:
            raise TooRich

    def one_of(self, name: str, *values: str) -> str:
        """An attribute's value, where "" stands for none."""
        if (value := self.attributes.get(name, "")) not in values:
            raise TooRich
        return value

    def numbers(self, name: str, pattern: str) -> list[float]:
        """Those in an attribute's value, which must be the pattern with a number for each #."""
        match = re.fullmatch(pattern.replace("#", r"(-?\d*\.?\d+)"), self.attributes.get(name, ""))
        if match is None:
            raise TooRich
        return [float(number) for number in match.groups()]

    def blocks(self) -> list[Element]:
        """Its children, between which there must be no text."""
        if any(isinstance(child, str) and child.strip(" \n") for child in self.children):
            raise TooRich
        return [child for child in self.children if isinstance(child, Element)]


def parse(markup: str, pieces: Mapping[str, Piece], barred: frozenset[str] = frozenset()) -> Element:
    """`markup` must be one element, with every tag closed in order, and with no `barred` tag or class."""
    trail = [Element("", {}, [])]
    for tag, written, is_empty, closed, text in _TOKEN.findall(markup):
        if text:
            trail[-1].children.append(unescape(text))
        elif tag:
            attributes = (
                {name: unescape(value) for name, value in _ATTRIBUTE.findall(written)} if written else {}
            )
            if barred and not barred.isdisjoint([tag, *attributes.get("class", "").split()]):
                raise TooRich
            element = Element(tag, attributes, [], pieces.get(attributes.get("src", "")))
            trail[-1].children.append(element)
            if not is_empty and tag not in _EMPTY_TAGS:
                trail.append(element)
        elif closed and closed == trail[-1].tag:
            trail.pop()
        else:
            raise TooRich
    if len(trail) > 1 or len(whole := trail[0].blocks()) != 1:
        raise TooRich
    return whole[0]
