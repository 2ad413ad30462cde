"""Runs every script in a folder, in one process since importing scikit-learn is slow, and prints how each ended."""

import contextlib
import io
import os
import pathlib
import runpy
import sys

os.chdir(sys.argv[1])
for script in sorted(pathlib.Path().glob("*.py")):
    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            runpy.run_path(str(script))
        ending = printed.getvalue().splitlines()[-1]
    except Exception as error:
        ending = f"{type(error).__name__}: {' '.join(str(error).split())[:300]}"
    print(script.stem, ending, sep="\t")
