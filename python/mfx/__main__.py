"""The ``mfx`` command: it starts the launcher that comes with the package."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

from . import _jvm


def main() -> None:
    """Runs the command line with this process's arguments."""
    home = _jvm.home()
    if os.name == "nt":
        sys.exit(subprocess.call([str(home / "bin/mfx.cmd"), *sys.argv[1:]]))
    # The launcher's archive of classes must not stay behind in the package when that is removed.
    caches = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    os.environ.setdefault("MFX_CACHE", str(caches / "mfx" / hashlib.sha256(bytes(home)).hexdigest()[:12]))
    launcher = home / "bin/mfx" if (home / "bin").is_dir() else home / "../../mfx"
    os.execvp("bash", ["bash", str(launcher), *sys.argv[1:]])


if __name__ == "__main__":
    main()
