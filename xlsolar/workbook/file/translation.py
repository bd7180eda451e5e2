"""A formula as the file has it, rewritten for the engine.

The file format means a formula as Excel did before dynamic arrays: unless it is an array formula, a range
where one value is wanted gives the cell in the same row or column. The engine has to be told so with @.
"""

from collections.abc import Callable, Mapping
from enum import Enum, auto
from typing import Any, NamedTuple

import formualizer

from xlsolar.workbook.file import operands
from xlsolar.workbook.file.operands import CannotEvaluateError
from xlsolar.workbook.file.signatures import SIGNATURES

Node = Mapping[str, Any]

BLANK = "blank!A1"  # the engine would make a left-out argument zero


class Mode(Enum):
    ORDINARY = auto()
    INSIDE_ARRAY_ARGUMENT = auto()  # as within SUMPRODUCT
    ARRAY = auto()


class Term(NamedTuple):
    text: str
    many: bool = False  # may be more than one value


class Translator:
    """Turns a shape into a template whose fields are the operands and `cell`, the formula's own number."""

    def __init__(self, is_ours: Callable[[str], bool]) -> None:
        self._is_ours = is_ours
        self._templates: dict[tuple[str, bool], str | CannotEvaluateError] = {}

    def template(self, shape: str, array: bool) -> str:
        if (shape, array) not in self._templates:
            try:
                self._templates[shape, array] = self._translate(shape, array)
            except CannotEvaluateError as error:
                self._templates[shape, array] = error
        template = self._templates[shape, array]
        if isinstance(template, CannotEvaluateError):
            raise template.with_traceback(None)
        return template

    def _translate(self, shape: str, array: bool) -> str:
        try:
            tree = formualizer.parse(f"={shape}").to_dict()
            return self._one(tree, Mode.ARRAY if array else Mode.ORDINARY).text
        except (formualizer.ParserError, formualizer.TokenizerError, RecursionError) as error:
            raise CannotEvaluateError("it is too long, or has a form that xlsolar cannot read") from error

    def _one(self, node: Node, mode: Mode) -> Term:
        term = self._term(node, mode)
        return Term(f"@({term.text})") if term.many and mode is Mode.ORDINARY else term

    def _term(self, node: Node, mode: Mode) -> Term:
        kind = node["node_type"]
        if kind == "Function":
            return self._function(node["name"], node["args"], mode)
        if kind == "Omitted":
            return Term("")
        if kind == "UnaryOp" and node["operator"] in "+-%":
            inner = self._one(node["operand"], mode)
            return Term(
                {"+": "{}", "-": "(-{})", "%": "({}%)"}[node["operator"]].format(inner.text), inner.many
            )
        if kind == "BinaryOp" and node["operator"] not in ", :":
            left, right = self._one(node["left"], mode), self._one(node["right"], mode)
            return Term(f"({left.text}{node['operator']}{right.text})", left.many or right.many)
        raise CannotEvaluateError("it has a form that xlsolar cannot read")

    def _function(self, name: str, arguments: list[Node], mode: Mode) -> Term:
        if name in (operands.CELL, operands.VALUE, operands.RANGE, operands.ARRAY):
            return Term(f"{{{int(arguments[0]['value'])}}}", name in (operands.RANGE, operands.ARRAY))
        if name == operands.NAMED:
            return self._term(arguments[0], Mode.ARRAY)
        if name not in SIGNATURES:
            if not self._is_ours(name):
                raise CannotEvaluateError(f"xlsolar does not evaluate the function {name}")
            texts = [self._term(each, mode).text or BLANK for each in arguments]
            return Term(f"XL_OURS({','.join(['{cell}', chr(34) + name + chr(34), *texts])})", True)
        signature = SIGNATURES[name]
        terms, many = [], signature.gives_many
        for index, argument in enumerate(arguments):
            takes = signature.takes(index)
            if takes == "v":
                terms.append(self._one(argument, mode))
                many |= terms[-1].many
            else:
                forced = takes == "a" and mode is Mode.ORDINARY
                terms.append(self._term(argument, Mode.INSIDE_ARRAY_ARGUMENT if forced else mode))
        return Term(f"{name}({','.join(term.text for term in terms)})", many)
