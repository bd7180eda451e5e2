"""`xlsolar install`, `uninstall`, `doctor` and `addin build`, for Excel."""

from pathlib import Path

from xlsolar.common.errors import InputError
from xlsolar.common.files import replace_file
from xlsolar.hosts.excel.machine import SCRIPT_FILE, Machine
from xlsolar.hosts.findings import Finding
from xlsolar.workbook.macros import ADDIN_FILE


def install(machine: Machine | None = None) -> list[str]:
    """Put the add-in where Excel loads it. Returns the lines to print."""
    from xlsolar.hosts.excel import checks

    machine = machine or Machine.current()
    if not machine.has_excel:
        raise InputError("Excel runs only on Windows and macOS. For LibreOffice, run: xlsolar install --calc")
    if faults := [finding for finding in checks.python(machine) if finding.fix]:
        raise InputError(*(f"{fault.message}. {fault.fix}" for fault in faults))
    files = _files(machine, machine.addin, machine.script)
    for path, content in files.items():
        _write(path, content)
    return [
        *(f"Installed {path}" for path in files),
        f"It runs {machine.python}",
        *(f"Warning: {each.message}. {each.fix}" for each in checks.office(machine) if each.fix),
        "Restart Excel, and look for the xlsolar tab.",
    ]


def uninstall(machine: Machine | None = None) -> list[str]:
    """Remove the files that `install` wrote, and nothing else. Returns the lines to print."""
    machine = machine or Machine.current()
    ours = [path for path in (machine.addin, machine.script) if machine.has_excel and path.exists()]
    for path in ours:
        try:
            path.unlink()
        except OSError as error:
            raise InputError(
                f"{path} cannot be removed ({error.strerror}): close Excel and try again"
            ) from error
    return [f"Removed {path}" for path in ours] or ["The Excel add-in is not installed."]


def doctor(machine: Machine | None = None) -> list[Finding]:
    machine = machine or Machine.current()
    if not machine.has_excel:
        return [Finding("Excel does not run on this system. For LibreOffice, run: xlsolar doctor --calc")]
    from xlsolar.hosts.excel import checks

    return [*checks.python(machine), *checks.office(machine), *checks.installation(machine)]


def build_addin(folder: Path, machine: Machine | None = None) -> Path:
    """Write the add-in, which points at this Python, into `folder`; on macOS also its script."""
    for path, content in _files(
        machine or Machine.current(), folder / ADDIN_FILE, folder / SCRIPT_FILE
    ).items():
        _write(path, content)
    return folder / ADDIN_FILE


def _files(machine: Machine, addin: Path, script: Path) -> dict[Path, bytes]:
    from xlsolar.hosts.excel.addin import build

    files = {addin: build(machine)}
    if machine.platform == "darwin":
        files[script] = machine.applescript().encode("ascii")
    return files


def _write(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"The folder {path.parent} cannot be made ({error.strerror})") from error
    try:
        replace_file(path, content)
    except InputError as error:  # its advice is about workbooks
        raise InputError(
            f"{path} cannot be written: close Excel and try again. "
            f"If Excel is closed, check that the folder is writable, and delete any ~${path.name} in it"
        ) from error
