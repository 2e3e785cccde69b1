"""The text of a PDF, as an independent reader finds it."""

import shutil
import subprocess
from pathlib import Path

import pytest


def poppler(pdf, *options):
    """`pdf` is a path, or the file's bytes."""
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext, from poppler-utils")
    result = subprocess.run(
        ["pdftotext", "-eol", "unix", *options, "-", "-"],
        input=pdf.read_bytes() if isinstance(pdf, Path) else pdf,
        capture_output=True,
        check=True,
    )
    assert not result.stderr
    return result.stdout.decode()


def page_texts(pdf):
    return [" ".join(page.split()) for page in poppler(pdf, "-layout").split("\f")[:-1]]
