"""Worker processes, for speed and to keep users' scripts apart from the build and from one another.

multiprocessing's pools do not fit: they cannot stop one task that hangs, nor say which task crashed,
and on Windows they run the caller's main module again.
"""
