"""Checks for optional dependencies."""

from importlib.util import find_spec

from chromacert.spec.errors import InputError

_PACKAGES = {"proofs": "numba", "plots": "matplotlib"}


def require_extra(extra: str) -> None:
    """Raise an ``InputError`` with the install command unless ``extra`` is installed."""
    if find_spec(package := _PACKAGES[extra]) is None:
        message = f"this needs {package}; install it with: pip install 'chromacert[{extra}]'"
        raise InputError(message, code="missing_extra")
