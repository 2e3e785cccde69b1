"""The record's Markdown, as the commands print it."""


def test_the_terminal_spells_out_math_and_loads_no_page_library(write, command):
    script = r"""warn(r"Give `K` if $\lambda_x$ is **high**."); check(1 <= 2, r"$P \le \phi P_n$")"""
    write("c1.py", f'"""Post *A* at $5"""\n{script}')
    done = command("check", "c1.py", PYTHONIOENCODING="utf-8", PYTHONPROFILEIMPORTTIME="1")
    assert "Post *A* at $5" in done.stdout and "P ≤ φP_n" in done.stdout
    assert "warning: c1: Give K if λ_x is high." in done.stderr
    assert "weasyprint" not in done.stderr and "jinja2" not in done.stderr
    assert "calcsheets.typeset" not in command("--help", PYTHONPROFILEIMPORTTIME="1").stderr
