"""Sets the usual blocks of a sheet, and the summary, directly, in far less time than WeasyPrint takes.

It reads the same HTML and SVG, and repeats the few rules of sheet.css that bear on them. Whatever it does
not know raises `TooRich`, and goes to WeasyPrint whole.
"""
