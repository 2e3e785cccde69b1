from calcsheets.file_names import is_device_on_windows


def test_a_device_is_known_by_its_stem_in_any_case():
    devices = ["NUL", "aux.py", "Com1.tar.gz", "lpt9", "COM²", "prn .txt", "con:1", "CONOUT$"]
    others = ["null.py", "com10", "com0", "auxiliary.py", "c1.aux", "conout", " nul"]
    assert list(filter(is_device_on_windows, devices + others)) == devices
