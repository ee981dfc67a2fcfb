"""Detection of a text file's format from its name and content.

An edge list may have any suffix and any vertex names. A format is therefore detected only by
features that an edge list does not have by chance. Patterns are compiled on first use.
"""

import re
from pathlib import PurePath

from chromacert.spec.io.diagnostics import Code, create_error
lazy from chromacert.spec.io.formats import graph6

_HEAD_LENGTH = 1 << 16
_COMPRESSION_SUFFIXES = r"(\.(gz|bz2|xz|zst|zip))+$"
_FORMAT_BY_SUFFIX = {
    **dict.fromkeys((".col", ".clq", ".dimacs", ".gr"), "dimacs"),
    **dict.fromkeys((".graph", ".mgraph", ".metis"), "metis"),
    **dict.fromkeys((".g6", ".s6", ".graph6", ".sparse6"), "graph6"),
    **dict.fromkeys((".tsv", ".tab"), "tsv"),
    **dict.fromkeys((".adjlist", ".adj"), "adjlist"),
    **dict.fromkeys((".mtx", ".mm"), "mtx"),
    **dict.fromkeys((".jsonl", ".ndjson"), "jsonl"),
    **{".csv": "csv", ".stu": "groups", ".graphml": "graphml", ".gml": "gml"},
}
_UNSUPPORTED_START = r"""(?ix)
    version\ https://(git-lfs|hawser)\.github          # A Git LFS pointer
  | ([45]\d\d:?\ )?(Not\ Found|Access\ Denied|Too\ Many\ Requests)\s*+\Z
  | (Error:?\ )?[45]\d\d:?\ (Not|Bad|Forbidden|Unauthorized|Invalid|Internal|Service|Gateway)\b
  | (.*+\n)?[\ \d]++\n[rcpiq][suhzr][ae]\ [\ \d]++\n\ *+\(    # Harwell-Boeing
  | (?=(NAME|TYPE|COMMENT)\ *+:)(.*+\n){1,20}?DIMENSION\ *+:    # TSPLIB
  | nodedef> | \*(node|tie)\ (data|properties)\ *+\n   # GDF and VNA
  | (CREATE|MERGE)\ \(\w*+\ ?[:{] | dl[\s,]++n\w?\ *+=  # Cypher and UCINET's DL
"""
_UNSUPPORTED_START_BY_SUFFIX = {
    ".lgl": r"(# \S++ *+\n(\S++( [-+.\de]++)? *+\n)++)++\Z",
    **dict.fromkeys((".yaml", ".yml"), r"(?m)(?s:.*?)^\S*:\s"),
}

_XML_PROLOG = r"(?i)<(\?xml|!--|!DOCTYPE)"
_XML_ROOT = r"(?:\s++|<!--(?s:.*?)-->|<[?!][^>]*+>)*+<(?:\w++:)?([\w.-]++)[\s/>]"
_PAJEK_START = r"(?i)([%#].*+\s++)*+(\*network\b.*+\s++(%.*+\s++)*+)?\*vertices[ \t]++\d"
_PAJEK_SECTION = r"(?im)^[ \t]*+\*(vertices|edges|arcs|matrix)"
_THREE_WORDS = r"(?m)^[ \t]*+[^\s#%]\S*+[ \t]++\S++[ \t]++\S"
# A line of JSON with one vertex and its neighbors.
_ARRIVAL = r'(?im)\{(?!.*"nodes")(?=.*"vertex"\s*+:).*\}[ \t]*+$'

DOT_WHITESPACE = r"(?:[ \t\n\f\v]++|(?://|\#)[^\n]*+|/\*(?s:.*?)\*/)*+"
"""The pattern of the whitespace and comments between two DOT tokens."""
_DOT_START = (
    rf"(?i){DOT_WHITESPACE}(strict\b{DOT_WHITESPACE})?(di)?graph\b{DOT_WHITESPACE}"
    rf'([\w.-]++|"(\\.|[^"\\])*+"|<.{{0,200}}>)?{DOT_WHITESPACE}\{{'
)
_EDGE_WITH_ATTRIBUTES = r"""(?m)\S++[ \t]\S++[ \t]\{(?P<attributes>['"][^'"\n]*+['"]: .*)?\}$"""

_JSON_OBJECT_START = r'\{\s*+("[^"\n]*+"\s*+:|\}\s*+\Z)'
_LITERAL_START = r"""[\[{]\s*+(["'\[\]{}(]|-?[\d.]++\s*+[,:\]]|\Z)"""
_TUPLE_OF_TUPLES = r"\(\s*+(\([^()]*+\)\s*+,?\s*+)++\)\s*+\Z"

# The problem line is the DIMACS header, such as `p edge 5 7`.
_KNOWN_PROBLEM_LINE = r"(?im)^[ \t]*+p[ \t]++(edges?|col|tw|td|ds|cep|band|sp|cnf|graph)[ \t]++\d"
_ANY_PROBLEM_LINE = (
    r"(?im)((c\b|[#%]).*+\s++)*+p[ \t]++[a-z]\S*+[ \t]++\d++[ \t]++(?P<edge_count>\d++)[ \t\d]*+$"
)
_DIMACS_DATA_LINE = r"(?im)^[ \t]*+([abd-z][ \t]++)?\d++[ \t]"
_NON_DIMACS_LINE = r"(?im)^[ \t]*+(?!$|c\b|[#%]|([a-z][ \t]++)?\d++\s|[a-z]\s*+\Z)"
_EDGE_LINE = r"(?im)^[ \t]*+e[ \t]++\d++[ \t]++\d"
_NON_EDGE_LINE = r"(?im)^[ \t]*+(?!$|[#%]|e[ \t]++\d++[ \t]++\d|c\b(?![ \t]++\S++[ \t]++[\d.]++$))"
_TGF_ROW = r"(?m)^[ \t]*+([^\s#%]\S*+)[ \t]*+(\S*+)"


def detect_format(name: str, text: str) -> str:
    """Return the format of the file ``name``, or ``table``. Raise if it is unsupported."""
    suffix = PurePath(re.sub(_COMPRESSION_SUFFIXES, "", name.lower())).suffix
    text = text.lstrip()
    head_lines = text[: text.find("\n", _HEAD_LENGTH) + 1 or len(text)]
    head = head_lines[: 2 * _HEAD_LENGTH]  # The last of head_lines may have any length.
    root = re.match(_XML_ROOT, head)
    root_name = root[1].lower() if root else ""
    is_markup = re.match(_XML_PROLOG, head) or (root and re.search("</|/>|=[\"']", head))
    if root_name == "graphml" or (is_markup and root_name == "gexf"):
        return root_name
    patterns = (_UNSUPPORTED_START, _UNSUPPORTED_START_BY_SUFFIX.get(suffix, _UNSUPPORTED_START))
    if (is_markup and root) or any(re.match(pattern, head) for pattern in patterns):
        message = t"a file that starts with {head!r:.50} is not supported, or is a failed download"
        raise create_error(Code.UNSUPPORTED_FORMAT, message)
    if re.match(_PAJEK_START, head):
        return "pajek"
    if _is_dot(head, has_suffix=suffix in (".dot", ".gv")):
        return "dot"
    if format := detect_record_format(head_lines) or _FORMAT_BY_SUFFIX.get(suffix):
        return format
    if re.match(_ARRIVAL, head_lines):
        return "jsonl"
    if re.match(r"(?i)%++\s*+MatrixMarket", head):
        return "mtx"
    if re.match(_XML_PROLOG, head):
        return "gexf" if "<gexf" in text else "graphml"
    if suffix == ".json" or _is_json_or_python_literal(head):
        return "json"
    if _is_dimacs(text, head):
        return "dimacs"
    if re.search(r"(?im)^[ \t]*+graph\s*+\[", head):
        return "gml"
    if _is_tgf(text, has_suffix=suffix == ".tgf"):
        return "tgf"
    if _is_graph6(head_lines):
        return "graph6"
    if suffix in (".dot", ".gv") and "{" in head and re.search("--|->", head):
        return "dot"
    if suffix in (".net", ".paj", ".pajek") and re.search(_PAJEK_SECTION, head):
        return "pajek"
    return "sif" if suffix == ".sif" and re.search(_THREE_WORDS, head) else "table"


def detect_record_format(text: str) -> str | None:
    """Return ``jsonl`` or ``json`` if ``text`` starts with lines or a list of JSON objects."""
    if re.match(r'\s*+\{ *+"[^"\n]*+" *+:.*\}[ \t]*+\n\s*+\{', text):
        return "jsonl"
    return "json" if re.match(r'\s*+\[\s*+\{\s*+"[^"\n]*+"\s*+:', text) else None


def _is_dot(head: str, *, has_suffix: bool) -> bool:
    """Return whether ``head`` starts a DOT graph, unlike networkx's edge ``graph b {}``."""
    if (start := re.match(_DOT_START, head)) is None:
        return False
    line_start = head.rfind("\n", 0, start.end()) + 1
    if (row := re.compile(_EDGE_WITH_ATTRIBUTES).match(head, line_start)) is None:
        return True
    return has_suffix and row["attributes"] is None and not head[row.end() :].strip()


def _is_json_or_python_literal(head: str) -> bool:
    """Return whether ``head`` starts one value, unlike the edge ``[0, 1] [1, 1]``."""
    if re.match(_JSON_OBJECT_START, head) or re.match(_TUPLE_OF_TUPLES, head):
        return True
    if not re.match(_LITERAL_START, head) or re.match(r"\{ *+\d++ *+,", head):
        return False
    first_line = head.partition("\n")[0].rstrip()
    depth = 0
    for token in re.finditer(r'"(?:\\.|[^"\\])*+"?|[\[\]{}]', first_line):
        depth += {"[": 1, "{": 1, "]": -1, "}": -1}.get(token[0], 0)
        if depth == 0:
            return token.end() == len(first_line)
    return True


def _is_dimacs(text: str, head: str) -> bool:
    """Return whether ``text`` is DIMACS. Without a known ``p`` line, every line must conform."""
    if re.search(_KNOWN_PROBLEM_LINE, head):
        return True
    if problem := re.match(_ANY_PROBLEM_LINE, head):
        body = text[problem.end() :]
        has_data = problem["edge_count"] == "0" or re.search(_DIMACS_DATA_LINE, body)
        return bool(has_data) and not re.search(_NON_DIMACS_LINE, body)
    return bool(re.search(_EDGE_LINE, head)) and not re.search(_NON_EDGE_LINE, text)


def _is_tgf(text: str, *, has_suffix: bool) -> bool:
    """Return whether ``text`` is TGF, unlike an edge list with an empty comment among its rows."""
    separator = re.search(r"\n#[ \t]*+\n", text) if "#" in text else None  # `in` is faster.
    vertex_rows = re.findall(_TGF_ROW, text[: separator.start()]) if separator else []
    if separator is None or not vertex_rows:
        return False
    ids = [vertex for vertex, _ in vertex_rows]
    first_id = 0 if ids[0] == "0" else 1
    is_numbered = all(vertex == str(number) for number, vertex in enumerate(ids, first_id))
    if not (has_suffix or is_numbered):
        return False
    endpoints = {word for row in re.findall(_TGF_ROW, text[separator.end() :]) for word in row}
    is_consistent = len(set(ids)) == len(ids) and endpoints.issubset(ids)
    labels = {label for vertex, label in vertex_rows if label != vertex}
    has_vertex_as_label = not labels.isdisjoint(endpoints.union(ids))
    if has_suffix:
        return is_consistent or not has_vertex_as_label
    return is_consistent and len(endpoints) > 2 and not has_vertex_as_label


def _is_graph6(head: str) -> bool:
    """Return whether ``head`` has a graph6 header, or a valid encoding on each line."""
    if re.match("(?i)>>(graph|sparse|digraph)6<<", head):
        return True
    lines = filter(None, map(str.rstrip, head.split("\n")))
    return all(re.fullmatch(":?[?-~]++", line) and graph6.is_canonical(line) for line in lines)
