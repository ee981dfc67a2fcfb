"""Export the claim of a *witness* (lower-bound subgraph) as a formula for another solver."""

import json
from collections.abc import Iterator

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.encoding import Encoding
from chromacert.certify.core.symmetry import find_fixed_clique
from chromacert.certify.core.witnesses import check_form
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.witness import Witness


def to_cnf(witness: Witness[str], deadline: Deadline, *, symmetry: bool = True) -> str:
    """Return DIMACS CNF that is unsatisfiable iff the claim holds. ``symmetry`` fixes colors."""
    comments, formula = _encode_claim(witness, deadline, symmetry, prefix="")
    return "".join(f"c {line}\n" for line in comments) + formula


def to_smtlib(witness: Witness[str], deadline: Deadline, *, symmetry: bool = True) -> str:
    """Return the formula of `to_cnf` in SMT-LIB 2, over Boolean constants."""
    comments, formula = _encode_claim(witness, deadline, symmetry, prefix="x")
    header, *clauses = formula.splitlines()
    lines = [*(f"; {line}" for line in comments), "(set-logic QF_UF)"]
    lines += (f"(declare-const x{i + 1} Bool)" for i in range(int(header.split()[2])))
    for clause in clauses:
        deadline.check()
        terms = [f"(not x{t[1:]})" if t[0] == "-" else f"x{t}" for t in clause.split()[:-1]]
        body = f"(or {' '.join(terms)})" if len(terms) > 1 else "".join(terms) or "false"
        lines.append(f"(assert {body})")
    return "\n".join(lines) + "\n(check-sat)\n"


def _encode_claim(
    witness: Witness[str], deadline: Deadline, symmetry: bool, prefix: str
) -> tuple[list[str], str]:
    """Return the comment lines and the DIMACS formula. Variable names start with ``prefix``."""
    check_form(witness)
    encoding = Encoding(witness, deadline, symmetry=symmetry)
    formula = encoding.dimacs()
    names = [json.dumps(name) for name in witness.vertices]  # Escaping keeps each on one line.
    comments = [f"Unsatisfiable exactly if this is true of the witness: {witness.statement}."]
    if encoding.k < witness.k:
        colors = format_count(encoding.k, "color")
        comments.append(f"If a coloring contradicts that, then one with at most {colors} does.")
    if symmetry:
        comments += _describe_symmetry(encoding, names, deadline)
    else:
        comments.append("No color is fixed: every vertex may take every color.")
    comments += _describe_variables(encoding, names, prefix, deadline)
    return comments, formula


def _describe_symmetry(encoding: Encoding, names: list[str], deadline: Deadline) -> Iterator[str]:
    """Yield the colors that symmetry breaking excludes, and why that loses no coloring."""
    clique = find_fixed_clique(encoding.adjacent, encoding.k, deadline)
    yield "Renaming the colors changes no claim, so some are fixed. --no-symmetry fixes none."
    yield "These vertices are pairwise adjacent, so their colors differ and can be named in order:"
    for color, v in enumerate(clique):
        yield f"  vertex {names[v]} is fixed to color {color}"
    yield "Their neighbors cannot take those colors. Any further colors are named in order of first"
    yield "use along the other vertices, by falling degree and then as listed below. That leaves:"
    every_color = (1 << encoding.k) - 1
    for v, allowed in enumerate(encoding.allowed):
        deadline.check()
        if allowed != every_color and v not in clique:
            colors = ", ".join(str(color) for color in range(encoding.k) if allowed >> color & 1)
            yield f"  vertex {names[v]} may take {f'only {colors}' if colors else 'no color'}"
    yield "  any other vertex may take every color"
    yield "No clause asks for a color that is left out, so ignore its variable in a model."


def _describe_variables(
    encoding: Encoding, names: list[str], prefix: str, deadline: Deadline
) -> Iterator[str]:
    """Yield each variable's meaning. The last count the colors on s, the claim's vertex set."""
    k = encoding.k
    yield "A vertex may have several true variables. Any of those colors will then do for it."
    for variable in range(encoding.variables):
        row, color = divmod(variable, k)
        if color == 0:
            deadline.check()
        if row < len(names):
            meaning = f"vertex {names[row]} has color {color}"
        elif row == len(names):
            meaning = f"color {color} is on s"
        else:
            meaning = f"s uses at least {row - len(names)} of the colors 0 to {color}"
        yield f"variable {prefix}{variable + 1}: {meaning}"
