"""JSON and Python literals, and the conversion of their values to vertex names."""

import json
import warnings
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any
lazy import ast

from chromacert.spec.errors import InputError
from chromacert.spec.graph.node_names import to_deterministic_list
from chromacert.spec.io.diagnostics import Code, create_error

MAX_LITERAL_LENGTH = 2_000_000  # A syntax tree takes hundreds of bytes for each character.


class FloatText(str):
    """The source text of a JSON number that has a fraction or an exponent."""

    __slots__ = ()


def load_json(text: str | bytes, line: int | None = None, *, unique_keys: bool = False) -> Any:
    """Parse JSON. A duplicate key is an error under ``unique_keys``; otherwise the last wins."""
    hook = to_unique_dict if unique_keys else None
    try:
        return json.loads(text, parse_float=FloatText, object_pairs_hook=hook)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        message = t"invalid JSON: {error.msg}"
        raise create_error(Code.SYNTAX_ERROR, message, line or error.lineno) from None
    except RecursionError:
        raise create_error(Code.NESTING_LIMIT, "the JSON is nested too deeply", line) from None
    except ValueError as error:
        raise create_error(Code.SYNTAX_ERROR, t"invalid JSON: {error}", line) from None


def to_unique_dict(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return the dict of the key-value ``pairs``, and raise if a key is repeated."""
    members = dict(pairs)
    if len(members) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise create_error(Code.DUPLICATE_FIELD, t"duplicate key {key!r:.80}; merge its values")
    return members


def load_literal(text: str, json_error: InputError) -> Any:
    """Parse ``text``, which is not JSON. Raise ``json_error`` if it is not a literal either."""
    if len(text) > MAX_LITERAL_LENGTH:
        message = t"{json_error.cause}; a Python literal may have {MAX_LITERAL_LENGTH:,} characters"
        raise create_error(Code.SIZE_LIMIT, message, json_error.line)
    try:
        with warnings.catch_warnings(action="ignore"):  # For example, of invalid escapes.
            tree = ast.parse(text.strip(), mode="eval")
        return _to_json_value(ast.literal_eval(tree), tree.body)
    except InputError:
        raise
    except RecursionError, MemoryError:
        raise create_error(Code.NESTING_LIMIT, "the Python literal is nested too deeply") from None
    except SyntaxError, ValueError, TypeError, OverflowError:
        raise json_error from None


def _to_json_value(value: Any, node: ast.expr | None = None) -> Any:
    """Convert ``value``. Its syntax ``node`` shows whether evaluation dropped a duplicate key."""
    if isinstance(value, dict):
        if isinstance(node, ast.Dict) and len(node.keys) > len(value):
            raise create_error(Code.DUPLICATE_FIELD, "the dict repeats a key; merge its values")
        keys = [to_name(_to_json_value(key)) for key in value]
        return to_unique_dict(list(zip(keys, map(_to_json_value, value.values()), strict=True)))
    if isinstance(value, list | tuple | set):
        return list(map(_to_json_value, to_deterministic_list(value)))
    if isinstance(value, int):
        str(value)  # Raises ValueError, as JSON does, if the integer has too many digits.
    return FloatText(value) if isinstance(value, float) else value


def format_keys(keys: Sequence[str]) -> str:
    return ", ".join(json.dumps(key[:40]) for key in keys[:5]) + (", ..." if keys[5:] else "")


def get_fields(value: Any, description: str, line: int | None = None) -> dict[str, Any]:
    """Return the members of the JSON object ``value``, each also under its lowercase key."""
    if not isinstance(value, dict):
        raise create_error(Code.INVALID_VALUE, t"{description} must be a JSON object", line)
    return {key.lower(): member for key, member in value.items()} | value


def to_name(value: Any, line: int | None = None) -> str:
    """Convert a JSON value to a vertex name. A flat list is a tuple, as networkx writes one."""
    if isinstance(value, list) and has_only_types(value, bool, str, int, FloatText):
        value = str(tuple(value))
    if type(value) not in (str, int, FloatText):
        actual = "null" if value is None else type(value).__name__
        message = t"a vertex name must be a string or a number, got {actual}"
        raise create_error(Code.INVALID_VALUE, message, line)
    name = str(value)
    try:
        name.encode()
    except UnicodeEncodeError:
        message = t"the name {name!a:.60} is not valid Unicode; check the file's --encoding"
        raise create_error(Code.INVALID_ENCODING, message, line) from None
    return name


def to_names(values: Sequence[Any], line: int | None = None) -> list[str]:
    """Apply ``to_name`` to each of ``values``, once for each distinct value."""
    if not has_only_types(values, str, int, FloatText):
        return [to_name(value, line) for value in values]
    name_by_value = {value: to_name(value, line) for value in dict.fromkeys(values)}
    return list(map(name_by_value.__getitem__, values))


def has_only_types(values: Iterable[Any], *types: type) -> bool:
    """Return whether each of ``values`` has exactly one of ``types``, and no subclass."""
    return set(map(type, values)) <= set(types)
