"""Splitting a text into a table: detection of the delimiter, and tokenization."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import accumulate, chain, compress, count

from chromacert.spec.io.diagnostics import Code, create_error
from chromacert.spec.io.options import ParseOptions
from chromacert.spec.io.tables.table import Table
from chromacert.spec.io.text import check_line_lengths, iter_nonblank_lines

_SAMPLE_LENGTH = 1 << 16
SPECIAL_CHARACTERS = "\"'([{#%"
_ENCLOSED = r'"(?:[^"\\]|\\.|"")*+"|\((?:[^()]|\([^()]*+\))*+\)|\[[^\[\]]*+\]'
_WORD = rf"(?a)(?:{_ENCLOSED}|'[^']*+')(?!\S)|\S+"
# What follows the first name in a row such as "a: b, c" or "a -> b".
_MARKER = r"[^,;\t]*?(:| -> | --? |[;\t|](?=[^;\t|]*$))"
_UNICODE_SPACE = r"[^\S\x00-\x7f]"
_ENCLOSED_TEXT = re.compile(r'"[^"]*+"|\([^()\n]*+\)|\[[^\[\]\n]*+\]| \{.*|(?<=\d) +# .*')
_WEIGHTED_EDGE = r"^[^\s,;]++ ++[^\s,;]++ ++[\d-]"
_SPACE_IN_NAME = r'"|[^\d\s.] ++\S|\S ++[^\d\s.]'


def split_text(text: str, options: ParseOptions, format_hint: str = "table") -> Table:
    """Split ``text`` into rows of cells. ``format_hint`` is the format that a suffix implies."""
    check_line_lengths(text)
    lines = _get_data_lines(text[: text.find("\n", _SAMPLE_LENGTH) + 1 or len(text)])[:200]
    format = options.format or format_hint
    is_plain_list = format == "edgelist" and not options.table_flag
    if is_plain_list and _is_match_in_most_lines(r"\S\s+\S", lines):
        words = re.findall(_WORD, text) if '"' in text else []
        has_quoted_space = any(word[0] == '"' and " " in word for word in words)
        return _split_at_whitespace(text, keep_quotes=not has_quoted_space)
    selects_columns = options.columns or options.group_by or options.intervals
    marker = re.match(_MARKER, lines[0]) if lines and not selects_columns else None
    is_marked = marker and (marker[1] not in ";\t|" or "," in text)
    if marker and is_marked and (table := _split_marked_rows(text, marker[1])):
        return table
    if delimiter := _detect_delimiter(text, lines, format):
        return _split_at_delimiter(text, delimiter)
    if options.intervals and "\t" in text:  # A space then separates a date from its time.
        return _split_at_delimiter(text, "\t")
    return _split_at_whitespace(text, keep_quotes=False)


def _split_marked_rows(text: str, marker: str) -> Table | None:
    """Split rows such as ``a: b, c`` or ``a -> b``, or return None if a row lacks ``marker``."""
    heads, tails, line_numbers, comments = [], [], [], []
    for line_number, line in iter_nonblank_lines(text):
        head, found, tail = line.partition(marker)
        if line.lstrip()[0] in "#%":
            comments.append((line_number, line.split()))
        elif not found or marker in tail or not head.strip() or re.search(r"[,;\t]", head.strip()):
            return None
        else:
            heads.append(_unquote(head.strip()))
            tails.append(tail.strip())
            line_numbers.append(line_number)
    has_phrases = any(" " in head for head in heads)
    if "-" in marker:
        if re.search(r"[,;\t]", "".join(tails)) or (has_phrases and set(heads).isdisjoint(tails)):
            return None  # The marker is part of a name, as in "Hall - east,lab".
        rows = [[head, _unquote(tail)] for head, tail in zip(heads, tails, strict=True)]
        return Table(rows, line_numbers, comments, None)
    if marker != ":" and "," not in "".join(tails):
        return None
    at_commas = has_phrases or "," in "".join(tails)
    lists = [_split_neighbors(tail, at_commas) for tail in tails]
    neighbors = list(chain.from_iterable(lists))
    has_known_neighbors = 2 * sum(map(set(heads).__contains__, neighbors)) >= len(neighbors)
    is_separate_word = not at_commas and not re.search(r"(?m)^[^#%\n]*?:\S", text)
    if not is_separate_word and not (has_known_neighbors and len(set(heads)) == len(heads)):
        return None
    rows = [[head, *names] for head, names in zip(heads, lists, strict=True)]
    return Table(rows, line_numbers, comments, None, list_marker=marker)


def _split_neighbors(text: str, at_commas: bool) -> list[str]:
    """Split a list, which may have the brackets and quotes that Python prints."""
    text = text[1:-1] if text[:1] + text[-1:] in ("[]", "{}") else text
    cells = re.findall(r'(?:"[^"]*+"|[^,])++', text) if at_commas else _split_words(text)
    names = (re.sub(r"^'(.+)'$", r"\1", _unquote(cell.strip())) for cell in cells)
    return list(filter(None, names))


def _get_data_lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line.lstrip()[:1] not in ("", "#", "%")]


def _is_match_in_most_lines(pattern: str, lines: list[str]) -> bool:
    return 2 * sum(map(bool, map(re.compile(pattern).search, lines))) > len(lines)


def _detect_delimiter(text: str, lines: list[str], format: str) -> str | None:
    """Return the delimiter of ``text``, or None for whitespace. ``lines`` is a sample."""
    if text.startswith("sep=") and text[4:6] in (",\n", ";\n", "|\n", "\t\n"):
        return text[4]
    if format == "tsv" and "\t" in text:
        return None if text.startswith("%") else "\t"  # KONECT's .tsv files use spaces.
    lines = [_ENCLOSED_TEXT.sub("_", line) for line in lines]
    if format not in ("csv", "tsv"):
        if _is_match_in_most_lines(r"\S *+\t\s*+\S", lines):
            return "\t" if _is_tab_significant(text) else None
        # In "sp|P69905 sp|P68871" and "a b 1,5", the delimiter is part of a cell.
        has_spaces = any(" " in line.strip() for line in lines)
        rows = [line.strip().split(",") for line in lines]
        is_adjacency_list = all(map({row[0] for row in rows}.issuperset, rows))
        is_adjacency_list &= any(len(row) > 1 for row in rows)
        is_delimited = is_adjacency_list or _is_match_in_most_lines(r"[,;]| \| |^\S*\|\S*$", lines)
        if has_spaces and (not is_delimited or _is_match_in_most_lines(_WEIGHTED_EDGE, lines)):
            return None
    line_counts = {delimiter: sum(delimiter in line for line in lines) for delimiter in "\t;,|"}
    tied = [key for key, value in line_counts.items() if 0 < value == max(line_counts.values())]
    return max(tied, key=lambda delimiter: _has_shared_name(lines, delimiter), default=None)


def _has_shared_name(lines: list[str], delimiter: str) -> bool:
    """Return whether a name occurs in both of the first two columns under ``delimiter``."""
    rows = [line.split(delimiter, 2) for line in lines if delimiter in line]
    return not {row[0].strip() for row in rows}.isdisjoint(row[1].strip() for row in rows)


def _is_tab_significant(text: str) -> bool:
    """Return whether a tab-separated text has a name with a space, or an empty cell."""
    has_empty_cell = text.startswith("\t") or any(gap in text for gap in ("\t\t", "\n\t", "\t\n"))
    has_space = " " in text and re.search(r"(?m)^[^#%\n][^ \n]*+ ", text[: text.rfind(" ") + 1])
    if not (has_empty_cell or has_space or '"' in text):
        return False
    lines = _get_data_lines(text)
    if any(map(re.compile(_SPACE_IN_NAME).search, (line for line in lines if "\t" in line))):
        return True
    is_rectangular = len({line.count("\t") for line in lines}) == 1
    return is_rectangular and len({tuple(map(bool, line.split("\t"))) for line in lines}) > 1


def _split_words(line: str) -> list[str]:
    """Split ``line`` at ASCII whitespace outside quotes, brackets and a final attribute dict."""
    names, brace, attributes = line.rstrip(" \t").partition(" {")
    if brace and attributes.endswith("}") and not names.endswith("}"):
        return [*re.findall(_WORD, names), "{" + attributes]
    return re.findall(_WORD, line)


def _unquote(word: str) -> str:
    if len(word) < 2 or word[0] != '"' or word[-1] != '"':
        return word
    return word[1:-1].replace('\\"', '"').replace('""', '"')


def _find_lines_containing(characters: str, text: str) -> Iterator[tuple[int, str]]:
    """Yield the index and the content of each line that contains one of ``characters``."""
    last_offset = max(map(text.rfind, characters))
    if last_offset >= 0:
        lines = text[: text.index("\n", last_offset)].split("\n")
        pattern = re.compile(f"[{re.escape(characters)}]")
        yield from compress(enumerate(lines), map(pattern.search, lines))


def _split_at_whitespace(text: str, keep_quotes: bool) -> Table:
    rows = list(map(str.split, text[:-1].split("\n")))
    unicode_spaces = "" if text.isascii() else "".join(set(re.findall(_UNICODE_SPACE, text)))
    comments = []
    for index, line in _find_lines_containing(SPECIAL_CHARACTERS + unicode_spaces, text):
        words = _split_words(line)
        is_comment = words[0][0] in "#%"
        if not is_comment and "#" in words:
            del words[words.index("#") :]
        if '"' in line and not keep_quotes:
            words = list(map(_unquote, words))
        if is_comment:
            comments.append((index + 1, words))
        rows[index] = [] if is_comment or not any(map(str.strip, words)) else words
    return Table(rows, range(1, len(rows) + 1), comments, None).filter_rows(rows)


def _split_at_delimiter(text: str, delimiter: str) -> Table:
    padding, ends, stripped = " \t".replace(delimiter, ""), (delimiter, "\n"), text
    if any(space in text and space + end in text for space in padding for end in ends):
        trailing_padding = rf"(?<![{padding}])[{padding}]++(?=[{delimiter}\n])"
        stripped = re.sub(rf'("[^"\n]*+")|{trailing_padding}', r"\1", text)  # Keep quoted text.
    rows = _parse_csv(stripped, delimiter)
    is_multiline = len(rows) < text.count("\n")
    line_numbers = _compute_line_numbers(rows)[:-1] if is_multiline else range(1, len(rows) + 1)
    row_index_by_line = dict(zip(line_numbers, count())) if is_multiline else {}
    comment_pattern = re.compile(rf"[#%](\s|[^{delimiter}]*$)|sep=.$")
    tuple_names = rf"(\([^()]*+\)) *+[{delimiter}] *+(\([^()]*+\)) *+(?![^{delimiter}])"
    comments = []
    for line_index, line in _find_lines_containing("#%(=", text):
        index = row_index_by_line.get(line_index + 1) if is_multiline else line_index
        if index is None:  # The line continues a quoted cell.
            continue
        cells, content = rows[index], line.lstrip(" ")
        is_quoted_name = content.startswith('"') and any(cells[1:])
        if not is_quoted_name and comment_pattern.match(delimiter.join(cells)):
            comments.append((line_index + 1, cells))
            rows[index] = []
        elif match := re.match(tuple_names, content):
            rows[index] = [match[1], match[2], *cells[match[0].count(delimiter) + 1 :]]
    # Without quotes and Unicode spaces, splitting has left every blank cell empty.
    is_plain = text.isascii() and '"' not in text
    mask = list(map(any, rows) if is_plain else map(str.strip, map("".join, rows)))
    return Table(rows, line_numbers, comments, delimiter).filter_rows(mask)


def _parse_csv(text: str, delimiter: str) -> list[list[str]]:
    if '"' not in text and " " not in text:
        return [line.split(delimiter) for line in text[:-1].split("\n")]
    rows: list[list[str]] = []
    lines = io.StringIO(text) if '"' in text else text[:-1].split("\n")
    previous_limit = csv.field_size_limit((1 << 31) - 1)
    try:
        rows.extend(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error as error:
        line = _compute_line_numbers(rows)[-1]
        raise create_error(Code.SYNTAX_ERROR, t"invalid CSV quoting: {error!s}", line) from None
    finally:
        csv.field_size_limit(previous_limit)
    return rows


def _compute_line_numbers(rows: list[list[str]]) -> list[int]:
    """Return the first line of each CSV record, and then the line after the last record."""
    return list(accumulate(("".join(row).count("\n") + 1 for row in rows), initial=1))
