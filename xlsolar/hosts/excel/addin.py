"""Building xlsolar.xlam, without Excel."""

import io
import tempfile
import zipfile
from importlib import resources
from pathlib import Path

from pyopenvba import ExcelFile

from xlsolar.common.version import __version__
from xlsolar.functions.registry import all_functions
from xlsolar.hosts.excel import wrappers
from xlsolar.hosts.excel.borrowed import xlwings_module
from xlsolar.hosts.excel.machine import Machine
from xlsolar.hosts.excel.ribbon import ribbon_xml
from xlsolar.workbook.macros import ADDIN_FILE

PYTHON_MODULE = "XlsolarPython"
RIBBON_PART = "customUI/customUI14.xml"

_RIBBON_RELATIONSHIP = (
    f'<Relationship Id="ribbon" Target="{RIBBON_PART}" '
    'Type="http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"/></Relationships>'
)
_PROPERTIES = f"""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" \
xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>xlsolar</dc:title><dc:creator>xlsolar</dc:creator>\
<dc:description>xlsolar {__version__}</dc:description></cp:coreProperties>"""


def modules(machine: Machine) -> dict[str, str]:
    """The add-in's VBA, by module name."""
    written = sorted(resources.files(__package__).joinpath("vba").iterdir(), key=lambda file: file.name)
    functions = all_functions().values()
    sources = {
        **{
            Path(file.name).stem: file.read_text("ascii")
            for file in written
            if file.name[-4:] in (".bas", ".cls")
        },
        "XlsolarFunctions": wrappers.functions_module(functions),
        "XlsolarHelp": wrappers.help_module(functions),
        PYTHON_MODULE: _python_module(machine),
        "xlwings": xlwings_module(),
    }
    return {name: source.replace("\n", "\r\n") for name, source in sources.items()}


def _python_module(machine: Machine) -> str:
    """The add-in has no settings: which Python it starts is part of its code."""
    texts = {
        "XlsolarServerCommand": machine.server_command(),
        "XlsolarLibraryFolder": str(machine.library_folder),
    }
    getters = (
        f"Public Function {name}() As String\n    {name} = {wrappers.literal(text)}\nEnd Function\n"
        for name, text in texts.items()
    )
    return "\n".join(["Option Explicit\nOption Private Module\n", *getters])


def build(machine: Machine) -> bytes:
    sources = modules(machine)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, ADDIN_FILE)
        with ExcelFile.create_new(path) as file:
            file.set_module("ThisWorkbook", sources.pop("ThisWorkbook"))
            file.vba_project().delete_module("Module1")
            for name, source in sources.items():
                file.vba_project().add_module(name, source)
            file.save()
        with zipfile.ZipFile(path) as package:
            parts = {name: package.read(name) for name in package.namelist()}
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(b"</Relationships>", _RIBBON_RELATIONSHIP.encode())
    parts["docProps/core.xml"] = _PROPERTIES.encode()
    parts[RIBBON_PART] = ribbon_xml()
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as package:
        for name, part in parts.items():
            package.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return content.getvalue()
