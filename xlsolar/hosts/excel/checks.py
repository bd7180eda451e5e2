"""The known ways in which an xlwings add-in fails, each with its fix."""

import subprocess
import sys
from collections.abc import Iterator

from pyopenvba import ExcelFile
from pyopenvba.vba import split_attribute_header

from xlsolar.common.errors import InputError
from xlsolar.hosts.excel import addin
from xlsolar.hosts.excel.borrowed import library_names
from xlsolar.hosts.excel.machine import PYTHON_OPTIONS, Machine
from xlsolar.hosts.findings import Finding
from xlsolar.workbook.macros import ADDIN_FILE

_INSTALL = "Close Excel and run: xlsolar install"
_EXCEL_KEY = r"Microsoft\Office\16.0\Excel"  # every Excel since 2016
_ALWAYS_PRESENT = {"stdole", "Office"}
_IMPORTS = {
    "win32": "xlsolar.hosts.excel.windows, xlsolar.hosts.excel.udfs, xlwings.com_server",
    "darwin": "xlsolar.hosts.excel.mac, xlwings._xlmac",
}


def python(machine: Machine) -> Iterator[Finding]:
    """What must hold before installing is of any use."""
    yield _starts(machine)
    if machine.platform != "win32":
        return
    if "windowsapps" in str(machine.base_python).lower():
        yield Finding(
            "This Python is from the Microsoft Store, and Excel cannot connect to it",
            "Install Python from python.org, and xlsolar in that",
        )
    if missing := [name for name in library_names() if not (machine.library_folder / name).is_file()]:
        yield Finding(
            f"{' and '.join(missing)} cannot be found in {machine.library_folder}",
            "Restore it if an antivirus program removed it, or run: "
            'python -m pip install --force-reinstall --no-deps "xlwings==0.37.8"',
        )
    else:
        yield Finding(f"xlwings' DLLs are in {machine.library_folder}")


def _starts(machine: Machine) -> Finding:
    # Exiting at once skips xlwings' exit handler, which on macOS would run a macro in an open Excel.
    code = f"import os, {_IMPORTS[machine.platform]}; os._exit(0)"
    try:
        done = subprocess.run(
            [machine.python, *PYTHON_OPTIONS, "-c", code], capture_output=True, errors="replace", timeout=120
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        reason = str(error)
    else:
        if done.returncode == 0:
            return Finding(f"{machine.python} starts, with xlsolar and xlwings")
        reason = (done.stderr.strip().splitlines() or [f"exit status {done.returncode}"])[-1]
    return Finding(
        f"{machine.python} does not start as Excel would start it ({reason})",
        "Install xlsolar into it again with pip; the add-in ignores PYTHONPATH and the current folder",
    )


def office(machine: Machine) -> Iterator[Finding]:
    if machine.platform != "win32":
        return
    if (machine.local / "Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe").exists():
        yield Finding(
            "Office from the Microsoft Store is installed, and it cannot connect to Python",
            "Uninstall it, and install Office from office.com",
        )
    security = _registry(rf"Software\{_EXCEL_KEY}\Security") | _registry(
        rf"Software\Policies\{_EXCEL_KEY}\Security"
    )
    if security.get("requireaddinsig") == 1 or security.get("disablealladdins") == 1:
        yield Finding(
            "Excel is set to refuse unsigned add-ins",
            "Allow them in File > Options > Trust Center > Trust Center Settings > Add-ins",
        )
    disabled = _registry(rf"Software\{_EXCEL_KEY}\Resiliency\DisabledItems").values()
    if any(isinstance(item, bytes) and ADDIN_FILE.encode("utf-16-le") in item.lower() for item in disabled):
        yield Finding(
            "Excel has disabled the add-in",
            "Enable it in File > Options > Add-ins > Manage: Disabled Items",
        )


def _registry(key: str) -> dict[str, object]:
    """The values of one of the user's registry keys, by lower-case name."""
    values: dict[str, object] = {}
    if sys.platform == "win32":
        import contextlib
        import winreg

        with contextlib.suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, key) as opened:
            for index in range(winreg.QueryInfoKey(opened)[1]):
                name, value, _ = winreg.EnumValue(opened, index)
                values[name.lower()] = value
    return values


def installation(machine: Machine) -> Iterator[Finding]:
    if not machine.addin.is_file():
        yield Finding(f"The add-in is not in {machine.addin.parent}", _INSTALL)
        return
    yield _addin(machine)
    if machine.platform == "darwin" and not (
        machine.script.is_file() and machine.script.read_bytes() == machine.applescript().encode("ascii")
    ):
        yield Finding(f"{machine.script} is missing, or starts another Python", _INSTALL)
    if machine.platform == "win32":
        if (second := machine.roaming / "Microsoft/AddIns" / ADDIN_FILE).exists():
            yield Finding(
                "There is a second copy of the add-in, which formulas may link to", f"Delete {second}"
            )
        yield Finding(
            f"If a formula shows #NAME? or a path to {ADDIN_FILE}, choose xlsolar > Relink formulas"
        )


def _addin(machine: Machine) -> Finding:
    """Compare the installed VBA with what would be built now."""
    try:
        expected = addin.modules(machine)
    except InputError as error:
        return Finding("The add-in cannot be built", str(error))
    try:
        with ExcelFile(machine.addin) as file:
            found = {name: split_attribute_header(source)[1] for name, source in file.vba_modules().items()}
            references = {reference.name for reference in file.references()}
    except Exception:  # a damaged file fails in many ways
        return Finding(f"{machine.addin} cannot be read", _INSTALL)
    changed = {name for name, source in expected.items() if found.get(name, "").strip() != source.strip()}
    if extra := references - _ALWAYS_PRESENT:
        return Finding(
            f"The add-in needs VBA references that may be missing: {', '.join(sorted(extra))}", _INSTALL
        )
    if addin.PYTHON_MODULE in changed:
        return Finding(f"The add-in starts another Python than {machine.python}", _INSTALL)
    if changed:
        return Finding("The add-in is from another version of xlsolar or xlwings", _INSTALL)
    return Finding(f"{machine.addin} is up to date")
