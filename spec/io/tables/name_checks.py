"""Checks that the vertex names of a table are unambiguous."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, filterfalse
lazy import unicodedata

from chromacert.spec.io.diagnostics import Code, Diagnostics
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables.columns import AS_WRITTEN_HINT
from chromacert.spec.io.tables.table import Table

_PUNCTUATION = "()[]{}\"':.,;|=#<>-–—→~&/*+"
_AFFIXED_NAME = r"[-+~#*]\w++|\w++['+*#-]++|[-+]?\d*+\.\d++"
"""A name such as -x, v', C++ or 1.5, whose punctuation is part of it."""
_SEPARATOR = r"[-–—=#:;,|<>→~&/*]++|[-*] .++|\S*:"
_DATE = r"(\d{4}[-/]\d\d[-/]\d\d|\d\d?[/.]\d\d?[/.]\d{4})([T ]\d.*)?"
_CLOCK_TIME = r"\d\d?:\d\d(:\d\d)?( ?[APap][Mm])?"


def check_vertex_names(
    names: Sequence[str], table: Table, options: ParseOptions, diagnostics: Diagnostics
) -> None:
    """Warn of ambiguous ``names``, and of a comment in ``table`` that may be a row of them."""
    if options.as_written:
        return
    for code, name, reason in _find_ambiguous_names(names, table):
        message = t"the vertex name {name!r:.60} {reason}; {AS_WRITTEN_HINT}"
        diagnostics.add_warning(code, message, table.find_line(name))
    vertices = set(names) if table.comments else set()
    for line, cells in table.comments:
        if _is_possible_data(cells, vertices):
            message = (
                t"the comment may be a row that starts with the name {cells[0]!r:.60}; quote such "
                t"a name, or put '# ' before a comment; {AS_WRITTEN_HINT}"
            )
            diagnostics.add_warning(Code.AMBIGUOUS_COMMENT, message, line)
            break


def _is_possible_data(comment: list[str], vertices: set[str]) -> bool:
    """Return whether ``comment`` starts with a vertex, or is like ``%1 %2`` or ``#a b``."""
    first_cell, *other_cells = comment
    marker, name = first_cell[:1], first_cell[1:]
    is_attached = (name[:1].isalnum() or name[:1] in ("_", ".")) and not name.endswith((":", "="))
    are_names = all(cell.startswith(marker) or cell in vertices for cell in other_cells)
    return first_cell in vertices or (is_attached and any(other_cells) and are_names)


def _find_ambiguous_names(names: Sequence[str], table: Table) -> Iterator[tuple[Code, str, str]]:
    """Yield the code, the first offending name and the reason, for each check that fails."""
    text = "\n".join(names)
    if similar := _find_similar_names(names, text):
        first, second = similar
        yield Code.SIMILAR_NAMES, second, f"resembles {first!a:.60}; use one spelling per vertex"
    has_punctuation = any(character in text for character in _PUNCTUATION)
    if not has_punctuation and (" " not in text or all(" " in name for name in names)):
        return
    compounds = list(filter(re.compile(f"[ {re.escape(_PUNCTUATION)}]").search, names))
    if name := next(filter(re.compile(f"{_DATE}|{_CLOCK_TIME}").fullmatch, compounds), None):
        hint = "give --intervals START,END to join overlapping rows, or other --columns"
        yield Code.MIXED_NAME_TYPES, name, f"is a date or a time; {hint}"
    elif has_punctuation and (name := _find_punctuated_name(compounds, len(names))):
        yield Code.PUNCTUATION_IN_NAME, name, "has stray punctuation; remove the punctuation"
    elif name := _find_compound_name(compounds, names, table):
        hint = "use one delimiter throughout, or give --format adjlist for lists of neighbors"
        yield Code.COMPOUND_NAME, name, f"splits into other names; {hint}"


def _find_punctuated_name(compounds: list[str], name_count: int) -> str | None:
    """Return a name that is a separator, or has a bullet, an unmatched bracket or a terminator."""
    # After several words, a period ends an abbreviation, as in "Acme Inc."
    terminated = list(filter(re.compile(r"(?s).*[:,;]|[^ ]*\.").fullmatch, compounds))
    candidates = chain(
        filter(re.compile(_SEPARATOR).fullmatch, compounds),
        filter(_has_unmatched_bracket, filter(re.compile(r"""[][(){}<>"']""").search, compounds)),
        terminated if 3 * len(terminated) > name_count else [],
    )
    return next(candidates, None)


def _has_unmatched_bracket(name: str) -> bool:
    if (name[0] == "<" and ">" not in name) or (name[-1] == ">" and "<" not in name):
        return True
    has_open_quote = name[0] in "\"'" and name[1:].isalnum()
    return has_open_quote or list(map(name.count, "([{")) != list(map(name.count, ")]}"))


def _find_compound_name(compounds: list[str], names: Sequence[str], table: Table) -> str | None:
    """Return a name such as ``b/c`` or ``(b)`` that consists of other names.

    A few names such as West Virginia beside Virginia are accepted as coincidences.
    """
    compounds = list(filterfalse(re.compile(_AFFIXED_NAME).fullmatch, compounds))
    words_by_name = dict(zip(compounds, map(re.compile(r"\w+").findall, compounds), strict=True))
    known = set(names)
    for name, words in words_by_name.items():
        if len(words) == 1:
            if words[0] in known:
                return name
            known.add(words[0])
    partial = [n for n, words in words_by_name.items() if words[1:] and not known.isdisjoint(words)]
    if name_list := next(filter(re.compile(r"[;|]|,\S|: ").search, partial), None):
        return name_list
    complete = [name for name in partial if known.issuperset(words_by_name[name])]
    if 2 * len(complete) > len(compounds):
        return complete[0]
    phrases = [name for name in compounds if " " in name]
    first_words = {phrase.partition(" ")[0].strip("'") for phrase in phrases}
    candidates = {
        phrase
        for phrase in phrases
        if not known.isdisjoint(words_by_name[phrase])
        or not first_words.isdisjoint(phrase.replace("'", "").split()[1:])
    }
    if len(candidates) > 1 and 2 * sum(map(candidates.isdisjoint, table.rows)) < len(table.rows):
        return min(candidates)
    # In the rows "1-2 2-3" and "3-4 4-1", no name recurs, but the words of the names do.
    if 2 * len(compounds) > len(names) == sum(min(len(row), 2) for row in table.rows) > 2:
        prefixes = {word for words in words_by_name.values() for word in words[:1]}
        return next((n for n in compounds if prefixes.intersection(words_by_name[n][1:])), None)
    return None


def _find_similar_names(names: Sequence[str], text: str) -> tuple[str, str] | None:
    """Return two names that differ only in letter case or Unicode form, or as 2 and 2.0 do."""
    if text.isascii() and "." not in text:
        lowercase = text.lower()
        has_uniform_case = lowercase == text or text.isupper() or text.istitle()
        if has_uniform_case or len(set(lowercase.split("\n"))) == len(names):
            return None
    name_by_key: dict[str, str] = {}
    for name in names:
        key = name if name.isascii() else unicodedata.normalize("NFKC", name).strip("\ufeff\u200b ")
        key = re.sub(r"(?<=\d)\.0*+$", "", key) if "." in key else key
        if len(key.rstrip("0123456789_")) > 1:  # Letter case is significant in a1 and A1.
            key = key.casefold()
        if (other := name_by_key.setdefault(key, name)) != name:
            return other, name
    return None
