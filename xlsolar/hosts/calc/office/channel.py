"""Requests and replies between LibreOffice and the worker, a line of JSON each.

Either side may ask. A cell is a number, text, a boolean, null or {"error": code, "reason": words};
an area is [sheet, row, column, rows, columns], counted from 1.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from typing import IO, TYPE_CHECKING, Any

if TYPE_CHECKING:
    Handlers = Mapping[str, Callable[..., Any]]


class ClosedError(Exception):
    """The other side has gone."""


class RefusedError(Exception):
    """A request cannot be met, for a reason that the user can mend."""


class RemoteError(Exception):
    """A request failed unexpectedly on the other side."""


class Channel:
    def __init__(self, reader: IO[bytes], writer: IO[bytes]) -> None:
        self._reader = reader
        self._writer = writer

    def request(self, method: str, *arguments: Any, handlers: Handlers | None = None) -> Any:
        """Ask, and answer the other side's own requests until its reply comes."""
        self._send({"method": method, "arguments": arguments})
        reply = self.serve(handlers or {})
        if "refused" in reply:
            raise RefusedError(reply["refused"])
        if "failed" in reply:
            raise RemoteError(reply["failed"])
        return reply["result"]

    def serve(self, handlers: Handlers) -> dict[str, Any]:
        """Answer requests until a reply arrives, and return that."""
        while "method" in (message := self._receive()):
            try:
                reply = {"result": handlers[message["method"]](*message["arguments"])}
            except ClosedError:
                raise
            except RefusedError as refusal:
                reply = {"refused": str(refusal)}
            except Exception as error:  # the other side is waiting, whatever went wrong
                reply = {"failed": f"{type(error).__name__}: {error}"}
            self._send(reply)
        return message

    def _send(self, message: Mapping[str, Any]) -> None:
        line = json.dumps(message).encode("ascii") + b"\n"
        try:
            self._write(line)
        except OSError as error:
            raise ClosedError from error

    def _receive(self) -> dict[str, Any]:
        try:
            message: dict[str, Any] = json.loads(self._read())
        except (OSError, ValueError) as error:
            raise ClosedError from error
        return message

    def _write(self, line: bytes) -> None:
        self._writer.write(line)
        self._writer.flush()

    def _read(self) -> bytes:
        # Whatever the interpreter's start-up files print comes before the worker can redirect it.
        while (line := self._reader.readline()) and not line.startswith(b'{"'):
            pass
        return line
