"""`xlsolar install`, `uninstall`, `doctor` and `addin build`."""

from argparse import Namespace
from importlib import import_module
from types import ModuleType


def install(options: Namespace) -> None:
    print(*_setup(options).install(), sep="\n")


def uninstall(options: Namespace) -> None:
    print(*_setup(options).uninstall(), sep="\n")


def doctor(options: Namespace) -> int:
    findings = _setup(options).doctor()
    for finding in findings:
        print(
            f"FAULT  {finding.message}\n       Fix: {finding.fix}"
            if finding.fix
            else f"ok     {finding.message}"
        )
    return int(any(finding.fix for finding in findings))


def build_addin(options: Namespace) -> None:
    from xlsolar.hosts.excel import setup

    print(f"Saved {setup.build_addin(options.folder)}")


def _setup(options: Namespace) -> ModuleType:
    return import_module(f"xlsolar.hosts.{'calc' if options.calc else 'excel'}.setup")
