"""Finds the Java part of mfx, and a Java that can run it."""

from __future__ import annotations

import os
import re
import shutil
from pathlib import Path

GET_JAVA = (
    "Install Java 17 or newer, as with 'apt install default-jre' or 'conda install openjdk', or set JAVA_HOME to one."
    " The wheels of mfx for Linux and Windows bring their own."
)


def home() -> Path:
    """Returns the folder whose ``lib`` holds the jars: in the package or, in a checkout, in its build."""
    package = Path(__file__).resolve().parent
    for folder in (package / "home", package.parents[1] / "cli/target"):
        if (folder / "lib").is_dir():
            return folder
    raise RuntimeError("The Java part of mfx is missing. Install a wheel or, in a checkout, run ./mfx --version once.")


def find_in_java(*names: str) -> str | None:
    """Returns the first of some files in the package's runtime, in JAVA_HOME, or in the Java on the PATH.

    It skips a Java that is too old, and raises an error if that leaves none.
    """
    java = shutil.which("java")
    homes = [home() / "runtime", os.environ.get("JAVA_HOME"), java and Path(java).resolve().parents[1]]
    too_old = None
    for folder in (Path(one) for one in homes if one):
        release = folder / "release"
        version = re.search(r'JAVA_VERSION="(\d+)', release.read_text(errors="replace")) if release.is_file() else None
        if version and int(version[1]) < 17:
            too_old = folder
            continue
        for name in names:
            if (folder / name).is_file():
                return str(folder / name)
    if too_old:
        raise RuntimeError(f"The Java in {too_old} is too old. {GET_JAVA}")
    return None
