import errno
import hashlib
import json
import os

import pikepdf
import pypdfium2
import pytest

from calcsheets import CalcsheetsError, build
from calcsheets.record.embedded import read_embedded

PASSES = (
    '"""Column C-4"""\nP = 550 * kip\nP_a = 20 * ksi * (30 * inch**2)\ncheck(P <= P_a, "Axial capacity")\n'
)


def test_json_follows_the_contract_whatever_the_script_prints(command, write):
    write("c4.py", PASSES + "print('hello')\nimport os\nos.write(1, b'raw')")
    done = command("check", "c4.py", "--json")
    record = json.loads(done.stdout)
    (sheet,) = record["sheets"]
    assert (done.returncode, record["format"], record["status"]) == (0, 1, "pass")
    assert (sheet["id"], sheet["title"], sheet["status"]) == ("c4", "Column C-4", "pass")
    assert sheet["values"]["P_a"] == {"value": pytest.approx(600), "unit": "kip"}
    assert sheet["steps"][0]["latex"]["result"] == r"600\,\mathrm{kip}"
    assert sheet["utilization"] == sheet["checks"][0]["utilization"] == pytest.approx(550 / 600)
    assert "hello" in done.stderr


def test_a_sheet_with_no_checks_never_says_ok(command, write):
    write("a.py", "x = 1")
    done = command("check", "a.py")
    assert done.returncode == 0
    assert "no checks" in done.stdout and "OK" not in done.stdout


def test_a_failing_check_still_writes_the_pdf_with_its_record(command, write, tmp_path):
    script = write("c4.py", PASSES.replace("550", "650"))
    done = command("build", "c4.py")
    assert done.returncode == 1 and "NOT OK" in done.stdout
    embedded = read_embedded(tmp_path / "c4.pdf")
    assert embedded.package.status == "fail"
    assert embedded.sources == {"c4.py": script.read_bytes()}
    assert embedded.package.sources[0].sha256 == hashlib.sha256(script.read_bytes()).hexdigest()


def test_bad_input_leaves_the_earlier_pdf(command, write, tmp_path):
    write("c4.py", "y = 1 * ft + 1 * kip")
    write("c4.pdf", "earlier")
    done = command("build", "c4.py")
    assert (done.returncode, done.stdout) == (2, "")
    assert "c4.py:2: the units do not match" in done.stderr and "Traceback" not in done.stderr
    assert {path.name for path in tmp_path.iterdir()} == {"c4.py", "c4.pdf"}
    assert (tmp_path / "c4.pdf").read_text("utf-8") == "earlier"


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_full_disk_or_ctrl_c_leaves_the_earlier_pdf(write, tmp_path, monkeypatch, fault):
    def fail(_):
        raise fault

    script, earlier = write("c4.py", PASSES), write("c4.pdf", "earlier")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((CalcsheetsError, KeyboardInterrupt)):
        build(script)
    assert earlier.read_text("utf-8") == "earlier"
    assert {path.name for path in tmp_path.iterdir()} == {"c4.py", "c4.pdf"}


@pytest.mark.parametrize(("name", "cause"), [("c4.py", "ends in .pdf"), ("signed.pdf", "is signed")])
def test_the_output_never_replaces_what_cannot_be_built_again(write, tmp_path, name, cause):
    write("signed.pdf", "%PDF /ByteRange [0 1 2 3]")
    with pytest.raises(CalcsheetsError, match=cause):
        build(write("c4.py", PASSES), tmp_path / name)


def test_the_output_never_replaces_a_checkers_markups(write):
    script = write("c4.py", PASSES)
    with pikepdf.open(build(script).path, allow_overwriting_input=True) as pdf:
        note = pikepdf.Dictionary(Subtype=pikepdf.Name.Text, Rect=[50, 50, 70, 70], Contents="Why?")
        pdf.pages[0].Annots = [note]
        pdf.save()
    with pytest.raises(CalcsheetsError, match="markups"):
        build(script)


def test_new_then_build_in_an_ascii_locale(command, tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert command("new", "my job", **ascii_only).returncode == 0
    assert command("new", "my job").returncode == 2
    assert command("build", "my job", **ascii_only).returncode == 0
    (sheet,) = read_embedded(tmp_path / "my job" / "build" / "my job.pdf").package.sheets
    # AISC Design Example E.1D: 840 kip against 927 kip.
    assert sheet.utilization == pytest.approx(840 / 927, rel=0.01)


def test_a_missing_path(command):
    done = command("check", "nowhere.py")
    assert done.returncode == 2 and "nowhere.py: no such file" in done.stderr


@pytest.mark.parametrize(
    ("script", "units"),
    [
        ("x = 2\ny = 3 * x", "None: the"),
        ("x = 2 * ft", "US customary"),
        ("n = 2\nloads = [3 * kip, 4 * kip]", "US customary"),
        ("n = 2\ncheck(n * 3 * kip <= 9 * kip, 'Load')", "US customary"),
    ],
)
def test_the_basis_names_units_only_where_there_are_some(write, command, tmp_path, script, units):
    command("build", write("a.py", script))
    pages = pypdfium2.PdfDocument((tmp_path / "a.pdf").read_bytes())
    assert f"Units {units}" in " ".join(pages[1].get_textpage().get_text_range().split())
