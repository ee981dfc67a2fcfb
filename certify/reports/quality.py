"""The one-line comparison of a color count with a lower bound."""

from chromacert.spec._support.formatting import format_count
from chromacert.spec.bounds.exact import ceil_div
from chromacert.spec.certificate.certificate import Certificate


def format_quality(certificate: Certificate) -> str:
    """Format a complete coloring's color count, the lower bound, and their ratio rounded up."""
    colors, lower_bound = certificate.colors, certificate.lower_bound
    if colors == lower_bound:
        ratio = "optimal"
    elif lower_bound == 1:
        return f"{format_count(colors, 'color')}; no lower bound was found"
    else:
        whole, tenths = divmod(ceil_div(10 * colors, lower_bound), 10)
        ratio = f"within {whole}.{tenths}× of optimal"
    verb = "is" if lower_bound == 1 else "are"
    return f"{format_count(colors, 'color')}; at least {lower_bound:,} {verb} needed; {ratio}"
