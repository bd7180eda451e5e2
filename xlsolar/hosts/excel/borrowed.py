"""The part of xlwings' VBA that reaches its DLL, taken from the installed package.

The rest of that module lets a workbook's sheets, and files beside it, choose the interpreter and the
import path. None of it goes into the add-in.
"""

import re
from importlib import metadata
from pathlib import Path

from xlsolar.common.errors import InputError

# XLPy calls these two, which xlwings' own module fills from its settings.
_OURS = """\
Private Sub XLPyLoadDLL()
#If Mac Then
#Else
    XlsolarLoadLibrary XLPyDLLName
#End If
End Sub

Private Function XLPyCommand() As String
    XLPyCommand = XlsolarServerCommand()
End Function
"""

_LICENCE = re.compile(r"^'xlwings is distributed under a BSD 3-clause license\.\n(?:'.*\n)+", re.MULTILINE)
_DECLARATIONS = re.compile(r"^#If VBA7 Then\n(?:(?: .*|#Else)\n)+#End If\n", re.MULTILINE)
_DECLARATION = re.compile(r"\s*(#If \w+ Then$|#Else$|#End If$|(Private )?(Declare |Const XLPyDLLName ))")
_CONNECT = re.compile(
    r"^Function XLPy\(\)\n +XLPyLoadDLL\n +If 0 <> XLPyDLLActivateAuto\(XLPy, XLPyCommand, 1\) "
    r"Then Err\.Raise \d+, Description:=XLPy\nEnd Function\n",
    re.MULTILINE,
)


def library_names() -> tuple[str, str]:
    """xlwings' DLLs, for 32-bit and for 64-bit Excel."""
    version = metadata.version("xlwings")
    return f"xlwings32-{version}.dll", f"xlwings64-{version}.dll"


def xlwings_module() -> str:
    path = Path(str(metadata.distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas")))
    try:
        return extract(path.read_text(encoding="latin-1"))
    except OSError as error:
        raise _unexpected(f"{path} cannot be read") from error


def extract(source: str) -> str:
    licence = _only(_LICENCE, source, "the licence")
    declarations = _only(_DECLARATIONS, source, "the DLL's declarations")
    connect = _only(_CONNECT, source, "the function XLPy")
    if not all(_DECLARATION.match(line) for line in declarations.splitlines()):
        raise _unexpected("there is other code among the DLL's declarations")
    for library in library_names():
        needed = (f'Const XLPyDLLName As String = "{library}"', f'XLPyDLLActivateAuto Lib "{library}"')
        if not all(text in declarations for text in needed):
            raise _unexpected(f"it does not declare {library}")
    return "\n".join([licence, "Option Private Module\n", declarations, connect, _OURS])


def _only(pattern: re.Pattern[str], source: str, what: str) -> str:
    found: list[str] = pattern.findall(source)
    if len(found) != 1:
        raise _unexpected(f"{what} is missing or has changed")
    return found[0]


def _unexpected(how: str) -> InputError:
    return InputError(
        f"The VBA of xlwings {metadata.version('xlwings')} is not as expected: {how}. "
        'Run: python -m pip install --force-reinstall "xlwings==0.37.8"'
    )
