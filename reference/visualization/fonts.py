"""Font selection for plot text, with escape sequences for characters that no font has."""

import warnings
from contextlib import suppress
from functools import cache

import matplotlib
from matplotlib import font_manager
from matplotlib.text import Text

DEFAULT_FAMILY = "DejaVu Sans"  # Bundled with matplotlib.


class MissingGlyphWarning(UserWarning):
    """A picture shows an escape sequence, because no installed font has the character."""


def escape_text(text: str) -> str:
    return ascii(text)[1:-1]


def escape_missing_glyphs(text: str) -> str:
    """Escape each character that no font has, except in SVG, whose viewer supplies the fonts."""
    if matplotlib.rcParams["savefig.format"] == "svg":
        return text
    return "".join(escape_text(c) if warn_if_glyph_missing(c) else c for c in text)


def assign_fonts(artist: Text) -> None:
    text = escape_missing_glyphs(artist.get_text())
    artist.set_text(text)
    if fallbacks := sorted(set(filter(None, map(find_family, text))) - {DEFAULT_FAMILY}):
        artist.set_fontfamily([DEFAULT_FAMILY, *fallbacks, "sans-serif"])
        matplotlib.rcParams["pdf.fonttype"] = 3  # Not every font can be embedded as TrueType.


def warn_if_glyph_missing(text: str) -> bool:
    if all(map(find_family, text)):
        return False
    problem = "some characters are drawn as escape sequences, because no installed font has them"
    hint = "install one, such as the Noto font for their script"
    warnings.warn(f"{problem}; {hint}", MissingGlyphWarning, stacklevel=1)
    return True


@cache
def find_family(character: str) -> str | None:
    if character.isascii() or _has_glyph(DEFAULT_FAMILY, character):
        return DEFAULT_FAMILY
    return next((family for family in _list_families() if _has_glyph(family, character)), None)


def _has_glyph(family: str, character: str) -> bool:
    path = font_manager.findfont(font_manager.FontProperties(family=[family]))
    return bool(font_manager.get_font(path).get_char_index(ord(character)))


@cache
def _list_families() -> list[str]:
    """Return the installed families that have a regular face, sans-serif families first."""
    manager = font_manager.fontManager
    known = {font.fname for font in manager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - known):  # The cache may be stale.
        with suppress(OSError, RuntimeError, ValueError):  # matplotlib cannot load this font.
            manager.addfont(path)
    upright = [font for font in manager.ttflist if font.style == font.stretch == "normal"]
    regular = {font.name for font in upright if font.weight == 400}
    # These bundled fonts map letters to placeholder boxes or TeX symbols.
    usable = [name for name in regular if not name.startswith(("Last Resort", "cm", "STIX"))]
    return sorted(usable, key=lambda name: ("Sans" not in name, "Mono" in name, name))
