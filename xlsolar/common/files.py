"""Writing a file so that a failure leaves the old one whole."""

import os
import shutil
from pathlib import Path

from xlsolar.common.errors import InputError


def replace_file(path: Path, content: bytes) -> None:
    """Write beside `path`, then swap it in. Keeps the file's permissions and follows a symbolic link."""
    target = Path(os.path.realpath(path))
    refuse_if_unwritable(path)
    temporary = target.with_name(f".xlsolar-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}): close it if it is open, or save elsewhere"
        ) from error
    finally:
        temporary.unlink(missing_ok=True)


def refuse_if_unwritable(path: Path) -> None:
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise InputError(f"{path} is a folder: name a file")
    if not target.parent.is_dir():
        raise InputError(f"{path}: the folder {path.parent} does not exist; create it first")
    _refuse_if_locked(target)


def _refuse_if_locked(path: Path) -> None:
    """Refuse a file that is read-only or open in a spreadsheet, whose next save would undo ours."""
    if not path.exists():
        return
    for program, marker in (("Excel", f"~${path.name}"), ("LibreOffice", f".~lock.{path.name}#")):
        if os.path.lexists(path.with_name(marker)):
            raise InputError(
                f"{path} is locked: it is open in {program}. Close it, or save elsewhere with -o. "
                f"If it is not open, delete {marker} beside it"
            )
    if not path.stat().st_mode & 0o222 or not os.access(path, os.W_OK):
        raise InputError(f"{path} is read-only: make it writable, or save elsewhere with -o")
