"""The VBA that is generated from the registry: a wrapper for each function, and its Function Wizard help."""

import re
import struct
from collections.abc import Iterable

from xlsolar.functions.registry import WorksheetFunction

_MOST_HELP = 255  # MacroOptions refuses more
_PIECE = 60  # keeps a line within VBA's 1,023 characters even if each character needs ChrW

# The reserved identifiers of [MS-VBAL] 3.3.5.2, and `local`, which the editor refuses too.
_RESERVED = frozenset(
    re.findall(
        r"\w+",
        """abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur cdate
        cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr currency cvar cverr date debug
        decimal declare defbool defbyte defcur defdate defdbl defdec defint deflng deflnglng deflngptr defobj
        defsng defstr defvar dim do doevents double each else elseif empty end endif enum eqv erase event exit
        false fix for friend function get global gosub goto if imp implements in input inputb int integer is
        lbound len lenb let like lineinput local lock long longlong longptr loop lset me mod new next not
        nothing null on open option optional or paramarray preserve print private pset public put raiseevent
        redim rem resume return rset scale seek select set sgn shared single spc static stop string sub tab
        then to true type typeof ubound unlock until variant wend while with withevents write xor""",
    )
)


def literal(text: str) -> str:
    """Any text as a VBA expression in plain ASCII, since a module is read in the computer's code page."""
    pieces = [_piece(text[start : start + _PIECE]) for start in range(0, len(text), _PIECE)]
    return " & _\n        ".join(pieces) or '""'


def _piece(text: str) -> str:
    terms = []
    for plain, other in re.findall(r"([ -~]+)|(.)", text, re.DOTALL):
        if plain:
            terms.append('"' + plain.replace('"', '""') + '"')
        else:
            units = struct.iter_unpack("<H", other.encode("utf-16-le", "surrogatepass"))
            terms += [f"ChrW({unit})" for (unit,) in units]
    return " & ".join(terms)


def functions_module(functions: Iterable[WorksheetFunction]) -> str:
    return "\n".join(["Option Explicit\n", *map(_wrapper, functions)])


def _wrapper(function: WorksheetFunction) -> str:
    taken = _RESERVED | {function.name.lower()}
    names = [f"{each.name}_" if each.name.lower() in taken else each.name for each in function.arguments]
    declared = [
        f"{'Optional ' * argument.optional}{name} As Variant"
        for argument, name in zip(function.arguments, names, strict=True)
    ]
    return (
        f"Public Function {function.name}({_listed(declared)}) As Variant\n"
        f'    {function.name} = XlsolarCall("{function.name}", Array({_listed(names)}))\n'
        "End Function\n"
    )


def _listed(items: list[str]) -> str:
    return ", _\n        ".join(", ".join(items[start : start + 4]) for start in range(0, len(items), 4))


def help_module(functions: Iterable[WorksheetFunction]) -> str:
    """One procedure for each function, because VBA limits a procedure's size."""
    described = {f"Describe_{function.name}": _description(function) for function in functions}
    everything = "".join(f"    {name}\n" for name in described)
    return "\n".join(
        [
            "Option Explicit\nOption Private Module\n",
            f"Public Sub XlsolarDescribeAll()\n{everything}End Sub\n",
            *(f"Private Sub {name}()\n{body}End Sub\n" for name, body in described.items()),
        ]
    )


def _description(function: WorksheetFunction) -> str:
    describe = f'XlsolarDescribe "{function.name}", {_help(function.category)}, {_help(function.help)}'
    lines = [describe]
    if function.arguments:
        notes = (f"notes({place}) = {_help(each.help)}" for place, each in enumerate(function.arguments, 1))
        lines = [f"Dim notes(1 To {len(function.arguments)}) As String", *notes, f"{describe}, notes"]
    return "".join(f"    {line}\n" for line in lines)


def _help(text: str) -> str:
    return literal(text if len(text) <= _MOST_HELP else text[: _MOST_HELP - 1] + "…")
