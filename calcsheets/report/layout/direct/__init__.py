"""Sets a member's tables, inputs and drawings directly, in a small part of the time that WeasyPrint takes.

It reads the same HTML and SVG, and repeats the few rules of sheet.css that bear on them. Whatever it does
not know raises `TooRich`, and goes to WeasyPrint whole.
"""
