"""Supported picture formats. This module does not import matplotlib."""

import os
from pathlib import PurePath

from chromacert.spec._support.extras import require_extra
from chromacert.spec.errors import InputError

OMITTED_METADATA: dict[str, dict[str, None]] = {  # by format; makes the output reproducible
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}


def get_plot_format(path: str | os.PathLike[str]) -> str:
    """Return the format for the suffix of ``path``, and check that matplotlib is installed."""
    format = PurePath(path).suffix.lower().removeprefix(".")
    if format not in OMITTED_METADATA:
        message = "the output file name must end in .svg, .png or .pdf"
        raise InputError(message, os.fspath(path), code="unsupported_picture_format")
    require_extra("plots")
    return format
