"""The worker process, seen from LibreOffice: started on demand, restarted, and never waited for too long."""

from __future__ import annotations

import os
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from .channel import Channel, ClosedError

if TYPE_CHECKING:
    from .channel import Handlers

REINSTALL = "Run “xlsolar install --calc” in a terminal, then restart LibreOffice."
_LIBRARY_PATHS = ("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")


class WorkerError(Exception):
    """The worker cannot be started, or did not answer in time."""

    def __init__(self, cause: str, advice: str = REINSTALL) -> None:
        super().__init__(f"{cause}. {advice}")
        self.cause = cause


class WorkerDiedError(WorkerError):
    """The worker stopped in the middle of a request."""


def worker_environment(environment: Mapping[str, str]) -> dict[str, str]:
    """The user's environment, without what LibreOffice adds to find its own Python and libraries."""
    clean = {
        name: value
        for name, value in environment.items()
        if not name.upper().startswith(("PYTHON", "__PYVENV")) or name.upper() == "PYTHONUSERBASE"
    }
    for name in _LIBRARY_PATHS:
        folders = [
            folder
            for folder in clean.pop(name, "").split(os.pathsep)
            if os.path.isabs(folder) and not os.path.exists(os.path.join(folder, "soffice"))
        ]
        if folders:
            clean[name] = os.pathsep.join(folders)
    return clean


class _Process(Channel):
    """One run of the worker. It is killed if a single read or write takes longer than `patience` seconds."""

    def __init__(self, python: str, patience: float) -> None:
        self.patience = patience
        self.timed_out = False
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (closed by `stop`)
        self._process = subprocess.Popen(
            # -E and -P shut out PYTHON* variables and the working folder; -I would also lose `pip --user`.
            [python, "-E", "-P", "-m", "xlsolar.hosts.calc.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            cwd=os.path.dirname(python),
            env=worker_environment(os.environ),
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self._process.stdout
        assert self._process.stdin
        super().__init__(self._process.stdout, self._process.stdin)

    def stop(self) -> str:
        """End the process, and return its last words."""
        self._process.kill()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        for stream in (self._reader, self._writer):
            with suppress(OSError):
                stream.close()
        with self._log as log:
            log.seek(max(0, log.seek(0, os.SEEK_END) - 500))
            return log.read().decode(errors="replace").strip().rpartition("\n")[2]

    def _write(self, line: bytes) -> None:
        with self._deadline():
            super()._write(line)

    def _read(self) -> bytes:
        with self._deadline():
            return super()._read()

    @contextmanager
    def _deadline(self) -> Iterator[None]:
        timer = threading.Timer(self.patience, self._give_up)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()

    def _give_up(self) -> None:
        self.timed_out = True
        self._process.kill()


class Link:
    """Serves one caller at a time. The worker ends by itself when LibreOffice does."""

    def __init__(self, python: str, version: str, patience: float) -> None:
        self._python = python
        self._version = version
        self._patience = patience
        self._process: _Process | None = None

    def request(self, method: str, *arguments: Any, handlers: Handlers | None = None) -> Any:
        process = self._process = self._process or self._start()
        try:
            return process.request(method, *arguments, handlers=handlers)
        except ClosedError:
            last_words = self.stop()
            if process.timed_out:
                cause = f"xlsolar did not answer within {self._patience:g} seconds and was stopped"
                raise WorkerError(cause, "Try again.") from None
            cause = f"xlsolar stopped unexpectedly ({last_words or 'no message'})"
            raise WorkerDiedError(cause, "Try again.") from None

    def repeatable_request(self, method: str, *arguments: Any) -> Any:
        """A request that changes nothing, and so can be put to a new worker if the old one has died."""
        try:
            return self.request(method, *arguments)
        except WorkerDiedError:
            return self.request(method, *arguments)

    def stop(self) -> str:
        process, self._process = self._process, None
        return process.stop() if process else ""

    def _start(self) -> _Process:
        try:
            process = _Process(self._python, self._patience)
        except OSError as error:
            raise WorkerError(f"{self._python} cannot be started ({error.strerror})") from None
        try:
            version = process.request("version")
        except ClosedError:
            reason = process.stop() or "no answer"
            raise WorkerError(f"{self._python} cannot run xlsolar ({reason})") from None
        if version != self._version:
            process.stop()
            raise WorkerError(f"xlsolar is now {version}, but its extension is {self._version}")
        return process
