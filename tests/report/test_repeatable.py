"""The same inputs give the same bytes, and the cache never hides a change."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from calcsheets import record as r
from calcsheets.cache import Cache
from calcsheets.report import part_supply
from calcsheets.workers.pool import Workers
from tests.report import samples
from tests.report.samples import render


@pytest.fixture
def cache(tmp_path):
    return Cache(tmp_path / "cache")


@pytest.fixture
def laid_out(monkeypatch):
    places, real = [], part_supply.lay_out
    monkeypatch.setattr(part_supply, "lay_out", lambda task: places.append(task[0].place) or real(task))
    return places


def columns(*utilizations):
    return samples.package(*(samples.column(f"c{index}", ratio) for index, ratio in enumerate(utilizations)))


def test_a_rebuild_lays_out_only_what_changed(tmp_path, cache, laid_out):
    cold = render(columns(0.5, 0.6, 0.7), tmp_path, cache=cache)
    laid_out.clear()
    assert render(columns(0.5, 0.6, 0.7), tmp_path, cache=cache) == cold
    assert laid_out == []
    edited = render(columns(0.5, 0.65, 0.7), tmp_path, cache=cache)
    assert laid_out == ["calcs/c1.py"]
    assert edited == render(columns(0.5, 0.65, 0.7), tmp_path) != cold


def test_a_damaged_cache_is_ignored(tmp_path, cache):
    cold = render(columns(0.5), tmp_path, cache=cache)
    for entry in cache.folder.iterdir():
        entry.write_bytes(entry.read_bytes()[:-9])
    assert render(columns(0.5), tmp_path, cache=cache) == cold


def test_a_changed_image_or_template_is_seen(tmp_path, cache):
    built = samples.package(samples.sheet(r.Figure(path="plan.png")))
    (tmp_path / "templates").mkdir()
    edits = [
        lambda: Image.new("L", (8, 8), 0).save(tmp_path / "plan.png"),
        lambda: Image.new("L", (8, 8), 99).save(tmp_path / "plan.png"),
        lambda: (tmp_path / "templates/custom.css").write_text("h1 { color: navy }", "utf-8"),
        lambda: (tmp_path / "templates/contents.html").write_text("Ours", "utf-8"),
        lambda: (tmp_path / "templates/contents.html").write_text("Mine", "utf-8"),
    ]
    results = set()
    for edit in edits:
        edit()
        results.add(cached := render(built, tmp_path, cache=cache))
        assert cached == render(built, tmp_path)
    assert len(results) == len(edits)


def test_workers_give_the_same_bytes_and_report_progress(tmp_path):
    built, reports = columns(*(index / 10 for index in range(14))), []
    with Workers(2) as workers:
        shared = render(built, tmp_path, workers=workers, progress=lambda *report: reports.append(report))
    assert shared == render(built, tmp_path)
    assert reports == [(done, len(reports)) for done in range(1, len(reports) + 1)]


def test_another_process_in_another_folder_gives_the_same_bytes(tmp_path):
    code = "import pathlib, sys; from tests.report.samples import *; "
    code += "sys.stdout.buffer.write(render(everything(), pathlib.Path(sys.argv[1])))"
    environment = {**os.environ, "PYTHONHASHSEED": "1", "TZ": "Asia/Tokyo", "LC_ALL": "C"}
    command = [sys.executable, "-c", code, str(tmp_path / "elsewhere")]
    other = subprocess.run(
        command, cwd=Path(__file__).parents[2], env=environment, capture_output=True, check=True
    )
    render(columns(0.3), tmp_path)
    assert other.stdout == render(samples.everything(), tmp_path)
