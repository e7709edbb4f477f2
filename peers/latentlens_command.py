"""Runs the product from this checkout, or the launcher that LATENTLENS names."""

import os
import subprocess
from pathlib import Path

LAUNCHER = os.environ.get("LATENTLENS", str(Path(__file__).resolve().parent.parent / "latentlens"))


def latentlens(*arguments: str | Path) -> str:
    """Returns what the command printed, or raises with its error."""
    done = subprocess.run(
        [LAUNCHER, *map(str, arguments)], capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        raise RuntimeError(done.stderr)
    return done.stdout
