"""The mutants of a file, by mutmut's operators and three of ours.

mutmut's own runner skips decorated classes and constants, where many thresholds live. So only its
operators are used. Types, docstrings, assertions and the wording of messages are left alone.
"""

from collections import Counter

import libcst as cst
from attrs import frozen
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

from mutants.parts import ROOT

_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}
_SKIPPED_NODES = (cst.Annotation, cst.Assert, cst.BaseString, cst.Decorator, cst.ImportFrom)


@frozen
class Mutant:
    file: str
    line: int
    scope: str
    """The class or function that is changed, or else the module."""
    function: str | None
    """The outermost function whose body is changed. None for code that runs on import."""
    change: str
    source: str

    @property
    def key(self):
        """An identifier that survives edits elsewhere, and a move to another file."""
        return f"{self.scope}: {self.change}"


def list_mutants(file):
    text = (ROOT / file).read_text()
    finder = _Finder(file, text)
    MetadataWrapper(cst.parse_module(text)).visit(finder)
    return finder.mutants


def _iter_replacements(node):
    for kind, _, operator in mutation_operators:
        if isinstance(node, kind):
            yield from operator(node)
    if isinstance(node, cst.Name) and node.value in _OPPOSITES:
        yield cst.Name(_OPPOSITES[node.value])
    if isinstance(node, cst.Expr) and isinstance(node.value, cst.Call):
        yield cst.Pass()
    if isinstance(node, cst.If):
        yield node.with_changes(test=cst.Name("False"))


def _is_about_types(node):
    """An alias or a type variable, by its name in CamelCase or of one letter."""
    if not isinstance(node, cst.Assign) or not isinstance(node.targets[0].target, cst.Name):
        return False
    name = node.targets[0].target.value.lstrip("_")
    return name[:1].isupper() and (len(name) == 1 or not name.isupper())


def _to_one_line(code):
    return " ".join(code.split())


class _Finder(cst.CSTVisitor):
    METADATA_DEPENDENCIES = (PositionProvider,)

    def __init__(self, file, text):
        self.mutants = []
        self._file = file
        self._lines = text.splitlines(keepends=True)
        self._definitions = []
        self._seen = Counter()

    def on_visit(self, node):
        if isinstance(node, _SKIPPED_NODES) or _is_about_types(node):
            return False
        if isinstance(node, cst.FunctionDef | cst.ClassDef):
            self._definitions.append(node)
        for replacement in _iter_replacements(node):
            if isinstance(node, cst.If):
                self._add_mutant(node.test, replacement.test)
            elif isinstance(node, cst.Match):
                self._record_dropped_case(node, replacement)
            else:
                self._add_mutant(node, replacement)
        return True

    def on_leave(self, node):
        if self._definitions and node is self._definitions[-1]:
            self._definitions.pop()

    def _record_dropped_case(self, node, replacement):
        dropped = next(case for case in node.cases if case not in replacement.cases)
        self._add_mutant(dropped.pattern, cst.SimpleString('"no such case"'))

    def _add_mutant(self, node, replacement):
        span = self.get_metadata(PositionProvider, node)
        if hasattr(replacement, "lpar") and hasattr(node, "lpar") and node.lpar:
            replacement = replacement.with_changes(lpar=[], rpar=[])
        first, last = span.start.line - 1, span.end.line - 1
        code = cst.Module([]).code_for_node(replacement).strip()
        before = self._lines[first][: span.start.column]
        after = self._lines[last][span.end.column :]
        padding = " " if isinstance(node, cst.ComparisonTarget | cst.BaseCompOp) else ""
        changed = before + padding + code + padding + after
        source = "".join([*self._lines[:first], changed, *self._lines[last + 1 :]])
        old, new = _to_one_line("".join(self._lines[first : last + 1])), _to_one_line(changed)
        if old == new or not _is_compilable(source):
            return
        scope = ".".join(definition.name.value for definition in self._definitions) or "module"
        change = f"{old}  =>  {new}"
        self._seen[scope, change] += 1
        if self._seen[scope, change] > 1:
            change += f"  (occurrence {self._seen[scope, change]})"
        function = self._find_enclosing_function(span.start)
        self.mutants.append(Mutant(self._file, first + 1, scope, function, change, source))

    def _find_enclosing_function(self, position):
        names = []
        for definition in self._definitions:
            names.append(definition.name.value)
            if isinstance(definition, cst.FunctionDef):
                body = self.get_metadata(PositionProvider, definition.body)
                return ".".join(names) if position.line >= body.start.line else None
        return None


def _is_compilable(source):
    try:
        compile(source, "mutant", "exec")
    except SyntaxError:
        return False
    return True
