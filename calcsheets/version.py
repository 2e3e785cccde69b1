"""The release number. Raise it whenever a sheet changes: `verify --recompute` excuses nothing under one."""

__version__ = "2.1.0"
