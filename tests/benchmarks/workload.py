"""The columns that are timed: 11 inputs and 15 steps each, all with different numbers."""

import random

INPUTS = """\
L_x = {0:.2f} * ft  # Unbraced length about x
L_y = {1:.2f} * ft  # Unbraced length about y
K = {2:.3f}  # Effective length factor
r_x = {3:.3f} * inch  # Radius of gyration about x
r_y = {4:.3f} * inch  # Radius of gyration about y
A = {5:.2f} * inch**2  # Gross area
S_x = {6:.1f} * inch**3  # Section modulus
E = {7:.0f} * ksi  # Modulus of elasticity
F_y = {8:.1f} * ksi  # Yield stress
P = {9:.1f} * kip  # Service load
M_x = {10:.0f} * kip * inch  # Service moment
"""
STEPS = """\
lamb_x = K * L_x / r_x  # Slenderness about x
lamb_y = K * L_y / r_y  # Slenderness about y
lamb = max(lamb_x, lamb_y)  # Governing slenderness
C_c = sqrt(2 * pi**2 * E / F_y)  # Transition slenderness
FS = 5 / 3 + 3 * lamb / (8 * C_c) - lamb**3 / (8 * C_c**3)  # Factor of safety
F_a = (1 - lamb**2 / (2 * C_c**2)) * F_y / FS  # Allowable stress
P_a = F_a * A  # Allowable load
f_a = P / A  # Axial stress
f_b = M_x / S_x  # Bending stress
F_b = 0.6 * F_y  # Allowable bending stress
F_e = 12 * pi**2 * E / (23 * lamb_x**2)  # Euler stress
B = 0.85 / (1 - f_a / F_e)  # Amplifier
R_1 = f_a / F_a + B * f_b / F_b  # Stability
R_2 = f_a / (0.6 * F_y) + f_b / F_b  # Strength
R = max(R_1, R_2)  # Governing ratio
"""
RANGES = [
    *((12, 18), (10, 15), (0.8, 1), (4.2, 4.6), (2.5, 2.7), (17, 30), (65, 110)),
    *((28500, 29500), (46, 55), (100, 190), (300, 700)),
]
LIBRARY_SCRIPT = '''\
"""Column C-1"""
from calcsheets import Column, material, section
from calcsheets.methods import aisc360
from calcsheets.units import ft, kip

column = Column(section("W14x90"), material("A992"), length=14 * ft)
result = aisc360.check_column(column, P=400 * kip, M_x=120 * kip * ft, M_y=40 * kip * ft, basis="LRFD")
'''


def inputs(number):
    numbers = random.Random(number)
    return INPUTS.format(*(numbers.uniform(*ends) for ends in RANGES))


def script(number, title=None):
    imports = "from calcsheets import check, pi, sqrt\nfrom calcsheets.units import ft, inch, kip, ksi\n"
    body = f"# %% Inputs\n{inputs(number)}\n# %% Steps\n{STEPS}check(R <= 1, 'Interaction')\n"
    return f'"""Column C-{title or number}"""\n{imports}\n{body}'


def write_project(folder, count):
    (folder / "calcs").mkdir(parents=True)
    (folder / "calcsheets.toml").write_text('[project]\ntitle = "Benchmark"\n', encoding="utf-8")
    for number in range(count):
        (folder / "calcs" / f"c{number}.py").write_text(script(number), encoding="utf-8")
    return folder


def write_schedule(path, rows):
    numbers = random.Random(0)
    lines = ["mark,method,basis,section,material,length (ft),P (kip),M_x (kip-ft)"]
    for row in range(rows):
        shape = numbers.choice(["W14X90", "W12X65", "W10X49", "HSS10X10X1/2", "W14X132"])
        loads = f"{numbers.uniform(10, 18):.1f},{numbers.uniform(80, 250):.0f},{numbers.uniform(5, 40):.0f}"
        lines.append(f"C{row},aisc360,LRFD,{shape},A992,{loads}")
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


# Compact and slender, open and closed, so that members differ in their steps as well as their numbers.
SHAPES = ["W14X90", "W12X65", "W10X68", "HSS10X10X1/2", "W14X132", "W12X96", "W14X74", "HSS12X8X1/2"]
LOAD_RANGES = {
    "length (ft)": (10, 16),
    "D (kip)": (50, 110),
    "L (kip)": (30, 80),
    "S (kip)": (5, 20),
    "W (kip)": (5, 25),
    "Mx_D (kip-ft)": (4, 15),
    "Mx_L (kip-ft)": (4, 15),
    "Mx_W (kip-ft)": (10, 35),
    "My_D (kip-ft)": (1, 6),
    "My_L (kip-ft)": (1, 6),
    "My_W (kip-ft)": (4, 15),
}


def member_row(mark, seed):
    numbers = random.Random(seed)
    cells = [f"{numbers.uniform(*ends):.1f}" for ends in LOAD_RANGES.values()]
    shape = numbers.choice(SHAPES)
    steel = "A992" if shape.startswith("W") else "A500 Gr. C"
    return ",".join([f"C{mark}", "aisc360", "LRFD", shape, steel, *cells])


def write_members(folder, count, seeds=None):
    """Biaxial beam-columns with loads by type. `seeds` gives some rows another section and loads."""
    folder.mkdir(exist_ok=True)
    project = 'sheets = ["columns.csv"]\n[project]\ntitle = "Benchmark"\n'
    (folder / "calcsheets.toml").write_text(project, encoding="utf-8")
    header = ",".join(["mark", "method", "basis", "section", "material", *LOAD_RANGES])
    rows = [member_row(row, (seeds or {}).get(row, row)) for row in range(count)]
    (folder / "columns.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    return folder


def write_library_script(folder):
    folder.mkdir()
    (folder / "c1.py").write_text(LIBRARY_SCRIPT, encoding="utf-8")
    return folder / "c1.py"
