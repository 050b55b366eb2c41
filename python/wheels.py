"""Builds the wheels, for pip and for scripts/package. It needs no package itself, so it also works offline."""

from __future__ import annotations

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VERSION = re.findall(r"<version>(.*?)</version>", (ROOT / "pom.xml").read_text("utf-8"))[0]
METADATA = f"""Metadata-Version: 2.1
Name: mfx
Version: {VERSION}
Summary: Multifractal detrended cross-correlation analysis of series and fields
Requires-Python: >=3.9
Requires-Dist: JPype1>=1.4
Requires-Dist: numpy>=1.21
Provides-Extra: all
Requires-Dist: pandas>=1.5; extra == "all"
Requires-Dist: matplotlib>=3.6; extra == "all"
Description-Content-Type: text/markdown

"""


def _files(folder: Path, pattern: str, into: str) -> dict[str, Path]:
    return {into + path.relative_to(folder).as_posix(): path for path in sorted(folder.glob(pattern)) if path.is_file()}


def write(folder: str, platform: str = "any", runtime: str = "") -> str:
    """Writes a wheel of the jars that are built, with a Java runtime if one is given, and returns its name."""
    files = {
        **_files(ROOT / "python/mfx", "*.*", "mfx/"),
        **_files(ROOT / "cli/src/dist", "*/*", "mfx/home/"),
        **_files(ROOT / "cli/target", "lib/*.jar", "mfx/home/"),
        **_files(ROOT, "examples/synthetic-pair.csv", "mfx/home/"),
        **(_files(Path(runtime), "**/*", "mfx/home/runtime/") if runtime else {}),
    }
    programs = {name for name, path in files.items() if path.stat().st_mode & 0o100}
    return _pack(folder, platform, {name: path.read_bytes() for name, path in files.items()}, programs)


def _pack(folder: str, platform: str, files: dict[str, bytes], programs: set[str]) -> str:
    """Writes a wheel of some files, of which ``programs`` are executable, and returns its name."""
    about = f"mfx-{VERSION}.dist-info/"
    pure = str(platform == "any").lower()
    contents = files | {
        about + "METADATA": METADATA.encode() + (ROOT / "docs/python.md").read_bytes(),
        about + "WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: {pure}\nTag: py3-none-{platform}\n".encode(),
        about + "entry_points.txt": b"[console_scripts]\nmfx = mfx.__main__:main\n",
    }
    record = [
        f"{name},sha256={base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},{len(data)}\n"
        for name, data in contents.items()
    ]
    contents[about + "RECORD"] = ("".join(record) + about + "RECORD,,\n").encode()
    wheel = f"mfx-{VERSION}-py3-none-{platform}.whl"
    with zipfile.ZipFile(Path(folder, wheel), "w") as archive:
        for name, data in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name in programs else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def _build_jars() -> None:
    maven = shutil.which("mvn")
    if not maven:
        sys.exit("To build mfx, install Maven and a JDK, 17 or newer. A wheel needs neither.")
    shutil.rmtree(ROOT / "cli/target/lib", ignore_errors=True)
    subprocess.run([maven, "-B", "-q", "-pl", "cli", "-am", "-Dmaven.test.skip=true", "package"], cwd=ROOT, check=True)


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Builds the jars, and then the wheel for any platform. pip calls this."""
    _build_jars()
    return write(wheel_directory)


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Builds the jars, and then a wheel that only points to this checkout. ``pip install -e`` calls this."""
    _build_jars()
    return _pack(wheel_directory, "any", {"mfx.pth": os.fsencode(ROOT / "python") + b"\n"}, set())


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Packs the committed sources."""
    name = f"mfx-{VERSION}"
    subprocess.run([
        "git", "archive", f"--prefix={name}/", f"--add-virtual-file={name}/PKG-INFO:{METADATA}",
        f"--output={Path(sdist_directory, name).resolve()}.tar.gz", "HEAD",
    ], cwd=ROOT, check=True)
    return name + ".tar.gz"


if __name__ == "__main__":
    write(*sys.argv[1:])
