"""Records for tests of pages, written out so that no script has to run."""

import hashlib
import io

import pikepdf

from calcsheets import record as r
from calcsheets.cache import Cache
from calcsheets.report.pdf import render_pdf

SCRIPT = b"P = 550 * kip\n"
DRAWING = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 60">'
    '<rect x="10" y="10" width="100" height="30" fill="none" stroke="black"/>'
    '<text x="60" y="54" font-size="9" text-anchor="middle">b = 14.5 in</text></svg>'
)


def given(name, symbol, result, description="", **more):
    value = r.Value(1, "")
    return r.Input(
        key=name, name=name, symbol=symbol, result=result, value=value, description=description, **more
    )


def step(number, name, symbol, symbolic, substituted, result, description="", **more):
    latex = r.Latex(symbolic, substituted, result)
    fields = {"number": number, "name": name, "symbol": symbol, "description": description}
    return r.Step(key=name, latex=latex, value=r.Value(1, ""), **fields, **more)


def check(utilization, label="Axial capacity", **more):
    passed = utilization <= 1
    condition = r.Condition(
        passed, r"P \le P_{a}", rf"{602.1 * utilization:.1f}\,\mathrm{{kip}} \le 602.1\,\mathrm{{kip}}"
    )
    fields = {"passed": passed, "utilization": utilization, "shown_utilization": f"{utilization:.3f}"}
    return r.Check(key=f"check:{label}", label=label, condition=condition, **fields, **more)


def sheet(*blocks, id="s1", title="Test sheet", **more):
    return r.Sheet(id=id, title=title, source=f"calcs/{id}.py", blocks=blocks, **more)


def column(id="c4", utilization=0.913, *extra, **more):
    ksi = r"\,\mathrm{ksi}"
    return sheet(
        r.Heading(key="heading:Inputs", number="1", text="Inputs"),
        r.Assumption(key="assumption:pinned", number=1, text="Both ends are pinned.", confirmed=True),
        given("L", "L", r"16\,\mathrm{ft}", "Unbraced length", alternate=r"192\,\mathrm{in}"),
        given("r_y", "r_{y}", r"2.65\,\mathrm{in}", "Least radius of gyration"),
        given("A", "A", r"29.4\,\mathrm{in}^{2}", "Gross area"),
        given("E", "E", f"29000{ksi}", "Modulus of elasticity"),
        given("F_y", "F_{y}", f"50{ksi}", "Yield stress", reference="ASTM A992"),
        r.Heading(key="heading:Stress", number="2", text="Allowable stress"),
        step(
            1,
            "lambda_",
            r"\lambda",
            r"\frac{L}{r_{y}}",
            r"\frac{192\,\mathrm{in}}{2.65\,\mathrm{in}}",
            "72.45",
            "Slenderness ratio",
        ),
        r.Requirement(
            key="require:range",
            label="Slenderness is in range",
            condition=r.Condition(True, r"\lambda \le 200", r"72.45 \le 200"),
        ),
        step(
            2,
            "C_c",
            "C_{c}",
            r"\sqrt{\frac{2 \cdot \pi^{2} \cdot E}{F_{y}}}",
            rf"\sqrt{{\frac{{2 \cdot \pi^{{2}} \cdot 29000{ksi}}}{{50{ksi}}}}}",
            "107.0",
            "Transition slenderness",
            reference="ASD 1989 E2",
        ),
        r.Branch(
            key="if:inelastic",
            condition=r.Condition(True, r"\lambda \le C_{c}", r"72.45 \le 107.0"),
            taken=True,
            description="Inelastic buckling",
        ),
        step(
            3,
            "FS",
            r"\mathrm{FS}",
            r"\frac{5}{3} + \frac{3 \cdot \lambda}{8 \cdot C_{c}} - \frac{\lambda^{3}}{8 \cdot C_{c}^{3}}",
            r"\frac{5}{3} + \frac{3 \cdot 72.45}{8 \cdot 107.0} - \frac{72.45^{3}}{8 \cdot 107.0^{3}}",
            "1.882",
            "Factor of safety",
            depth=1,
        ),
        step(
            4,
            "F_a",
            "F_{a}",
            r"\frac{\left(1 - \frac{\lambda^{2}}{2 \cdot C_{c}^{2}}\right) \cdot F_{y}}{\mathrm{FS}}",
            rf"\frac{{\left(1 - \frac{{72.45^{{2}}}}{{2 \cdot 107.0^{{2}}}}\right) \cdot 50{ksi}}}{{1.882}}",
            f"20.48{ksi}",
            "Allowable stress",
            reference="ASD 1989 Eq. E2-1",
            depth=1,
        ),
        step(
            5,
            "P_a",
            "P_{a}",
            r"F_{a} \cdot A",
            rf"20.48{ksi} \cdot 29.4\,\mathrm{{in}}^{{2}}",
            r"602.1\,\mathrm{kip}",
            "Allowable load",
        ),
        *extra,
        check(utilization),
        id=id,
        title=f"Column {id.upper()}",
        introduction="Interior column, with $F_y$ as specified.",
        **more,
    )


def package(*sheets, project=None, **more):
    info = r.ProjectInfo(
        **{"title": "Warehouse mezzanine", "number": "25-014", "date": "2025-03-14", **(project or {})}
    )
    sources = (r.Source("calcs/c4.py", hashlib.sha256(SCRIPT).hexdigest()),)
    return r.Package(project=info, sheets=sheets, sources=sources, **more)


def everything():
    """A package with each kind of block and page."""
    loads = sheet(
        step(1, "P_D", "P_{D}", "", "", r"-41.5\,\mathrm{kip}", "Dead load", code="P_D = takedown(floors)"),
        r.Prose(
            text="Costs $5 and $6; a*b*c <b>stays</b> F_y. Ünïcödé, λ and Жук.\n\n- one **bold**\n- $x^2$"
        ),
        r.Pass(label="Floor $n = 2$"),
        r.Table(
            key="table:cases",
            header=("Case", "$P$ (kip)"),
            rows=(("1.4D", "58.1"), ("1.2D + 1.6L", "120.2")),
            caption="Combinations",
            marked_row=1,
        ),
        r.Figure(key="figure:a", svg=DRAWING, caption="Section", width=0.3),
        r.Figure(key="figure:b", svg=DRAWING, caption="Elevation", width=0.3),
        id="loads",
        title="Load takedown",
    )
    torsion = r.Notice(key="notice:torsion", topic="not checked", text="Torsional buckling.")
    linked = given("P", "P", r"550\,\mathrm{kip}", "Service load", link=r.Link("loads", "P_D"))
    soil = r.Assumption(key="assumption:soil", number=2, text="The footing is rigid.", confirmed=False)
    beyond = r.Requirement(
        key="require:x",
        label="Slenderness at most 200",
        condition=r.Condition(False, r"\lambda \le 200", r"240 \le 200"),
    )
    member = {
        "schedule": "columns.csv",
        "section": "W14X90",
        "method": "aisc360",
        "governing_case": "1.2D + 1.6L",
    }
    reply = r.Reply(author="Example Designer", date="2025-03-10", text="Confirmed from the drawings.")
    comment = r.Comment(
        number=1,
        author="Example Checker",
        date="2025-03-07",
        text="Is <K> right?",
        state="answered",
        sheet="c4",
        step="C_c",
        responses=(reply,),
    )
    change = r.Change(
        kind="input",
        sheet="c4",
        subject="L",
        key="L",
        old_latex=r"14\,\mathrm{ft}",
        new_latex=r"16\,\mathrm{ft}",
    )
    return package(
        loads,
        column("c4", 0.913, linked, torsion, soil),
        sheet(check(1.08, accepted="Existing column, to be shored."), id="old", title="Existing column"),
        sheet(check(0.2), beyond, id="slender", title="Slender strut"),
        column("C1", 0.5, torsion, member=r.Member(**member)),
        column("C2", 0.4, member=r.Member(**member, printed=False)),
        project={"firm": "Example Engineering", "client": "Example Client", "site": "1 Example Street"},
        people={role: r.Person(name=f"Example {role.title()}") for role in r.DEFAULT_SIGNERS},
        revisions=(
            r.Revision(mark="A", description="For review"),
            r.Revision(mark="B", description="Longer C4"),
        ),
        criteria={"Live load": "125 psf"},
        references=(r.Reference("ASD 1989", "Specification for Structural Steel Buildings", "9th edition"),),
        software={"calcsheets": "1.0"},
        review=r.Review(unresolved=1, comments=(comment,), checklist=(r.ChecklistItem(text="Loads traced"),)),
        changes=r.Changes(since="A", items=(change,)),
    )


def render(built, root, **options):
    return render_pdf(built, root, {"calcs/c4.py": SCRIPT}, **{"cache": Cache(), **options})


def opened(pdf):
    return pikepdf.open(io.BytesIO(pdf))
