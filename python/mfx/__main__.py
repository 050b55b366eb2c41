"""The ``mfx`` command, which starts the command line that comes with the package."""

from __future__ import annotations

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from . import _home


def _run_on_windows(home: Path, scripts: Path) -> int:
    """Starts Java directly. Through mfx.cmd, cmd.exe would act on characters such as ^ and & in a file's name."""
    java = _home.find_in_java("bin/java.exe") or shutil.which("java.exe")
    if not java:
        raise RuntimeError("Java was not found. " + _home.GET_JAVA)
    jars = os.pathsep.join(filter(None, [str(home / "lib/*"), os.environ.get("CLASSPATH")]))
    terminals = [f"-Dmfx.cli.terminal={sys.stderr.isatty()}", f"-Dmfx.cli.binaryToTerminal={sys.stdout.isatty()}"]
    flags = [f"@{scripts / 'libexec/windows-options'}", *terminals, *os.environ.get("MFX_JAVA_OPTS", "").split()]
    # Ctrl-C reaches Java too, which then ends this process by ending itself.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call([java, *flags, "-cp", jars, "mfx.cli.Main", *sys.argv[1:]])


def main() -> None:
    """Runs the command line with this process's arguments."""
    try:
        home = _home.home()
        installed = (home / "bin").is_dir()
        if os.name == "nt":
            sys.exit(_run_on_windows(home, home if installed else home.parent / "src/dist"))
    except RuntimeError as fault:
        sys.exit(f"mfx: {fault}")
    # The launcher's archive of classes must not stay behind in the package when that is removed.
    caches = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    os.environ.setdefault("MFX_CACHE", str(caches / "mfx" / hashlib.sha256(bytes(home)).hexdigest()[:12]))
    os.execvp("bash", ["bash", str(home / ("bin/mfx" if installed else "../../mfx")), *sys.argv[1:]])


if __name__ == "__main__":
    main()
