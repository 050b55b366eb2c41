"""Starts Java in this process, and loads mfx into it."""

from __future__ import annotations

import ctypes
import gc
import os
import signal
import sys
import threading
from typing import Any

import jpype

from . import _home

_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
_lock = threading.Lock()
_call_class: Any = None
_java_ran = False
_forked = False

# The JVM's handler for each signal, as the C library's struct sigaction.
_handlers: dict[int, ctypes.Array[ctypes.c_char]] = {}
_libc = ctypes.CDLL(None) if sys.platform == "linux" else None


def _java_library() -> str:
    """Returns the path of the JVM's shared library."""
    try:
        return _home.find_in_java(*_LIBRARIES) or str(jpype.getDefaultJVMPath())
    except (ValueError, OSError):
        raise RuntimeError("Java was not found. " + _home.GET_JAVA) from None


def _start() -> None:
    flags = [
        "-Dmfx.cli.simd=true", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "-Djava.awt.headless=true",
        "--enable-native-access=ALL-UNNAMED", "-XX:MaxRAMPercentage=50", "-XX:MaxNewSize=96m", "-XX:-UsePerfData",
        # The JVM would otherwise cut the main thread's stack down to its own 1 MiB, and other libraries would crash.
        "-XX:+UnlockExperimentalVMOptions", "-XX:+DisablePrimordialThreadGuardPages",
    ]
    if os.path.isdir("/sys/kernel/mm/transparent_hugepage"):
        # Huge pages spare the copies of a call's arrays most of their page faults. The JVM would warn where they are off.
        flags += ["-XX:+UseTransparentHugePages", "-Xlog:disable"]
    extra = os.environ.get("MFX_JAVA_OPTS", "").split()
    collector = [] if "GC" in f"{extra}{os.environ.get('JAVA_TOOL_OPTIONS')}" else ["-XX:+UseParallelGC"]
    # Debian's JPype keeps its own jar where it does not look for it.
    own = ["/usr/share/java/org.jpype.jar"] if jpype.__file__.startswith("/usr/lib/python3/dist-packages") else []
    ours = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    jpype.startJVM(_java_library(), *flags, *collector, *extra, classpath=own, interrupt=False)
    if threading.current_thread() is threading.main_thread():
        for number, handler in ours.items():
            if handler is not None:
                signal.signal(number, handler)


def _load() -> Any:
    """Returns the class of a call, from a loader of its own, so that the jars of a running JVM cannot clash."""
    if int(str(jpype.JClass("java.lang.System").getProperty("java.specification.version")).split(".")[0]) < 17:
        raise RuntimeError("A Java that is too old for mfx already runs in this process. " + _home.GET_JAVA)
    jars = [str(jar) for jar in sorted((_home.home() / "lib").glob("*.jar")) if jar.name != "mfx-cli.jar"]
    plugins = [entry for entry in os.environ.get("CLASSPATH", "").split(os.pathsep) if entry]
    urls = [jpype.JClass("java.io.File")(path).toURI().toURL() for path in jars + plugins]
    parent = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    loader = jpype.JClass("java.net.URLClassLoader")(jpype.JArray(jpype.JClass("java.net.URL"))(urls), parent)
    return jpype.JClass("mfx.commands.embedded.Call", loader=loader)


def require_own_process() -> None:
    """Raises if this process is a fork of one that ran Java, whose threads it lacks."""
    if _forked:
        raise RuntimeError(
            "Java cannot run in a process that was forked after it started. Make the pool with "
            "multiprocessing.get_context('spawn').Pool(), or use mfx.each, which runs on all processors."
        )


def call_class() -> Any:
    """Returns the Java class of a call, and starts Java if need be."""
    global _call_class
    require_own_process()
    with _lock:
        if _call_class is None:
            os.environ.setdefault("POCL_SIGFPE_HANDLER", "0")
            if not jpype.isJVMStarted():
                _start()
            _call_class = _load()
            for number in (signal.SIGSEGV, signal.SIGBUS, signal.SIGFPE, signal.SIGILL) if _libc else ():
                _handlers[number] = ctypes.create_string_buffer(256)
                _sigaction(number, None, _handlers[number])
    return _call_class


def _sigaction(number: int, new: Any, old: Any) -> None:
    if _libc:
        _libc.sigaction(number, new, old)


def restore_handlers() -> None:
    """Reinstalls the JVM's signal handlers. An OpenCL compiler replaces them, and the next signal would crash the JVM."""
    for number, handler in _handlers.items():
        _sigaction(number, handler, None)


def _after_fork() -> None:
    global _forked
    _forked = _forked or _java_ran
    if _forked:
        # JPype would ask the JVM to collect its garbage too, and wait for ever.
        gc.callbacks[:] = [one for one in gc.callbacks if "jpype" not in str(getattr(one, "__module__", ""))]


def _before_fork() -> None:
    global _java_ran
    _java_ran = not _forked and jpype.isJVMStarted()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_child=_after_fork)
