"""Argument validation. Each function raises an ``InputError`` that states the expected value."""

from numbers import Integral

from chromacert.spec.errors import InputError


def check_integer(name: str, value: object, low: int, high: int | None = None) -> int:
    """Return ``value`` if it is an ``int`` from ``low`` to ``high``, inclusive."""
    if type(value) is int and low <= value and (high is None or value <= high):
        return value
    span = f"of at least {low}" if high is None else f"from {low} to {high}"
    message = f"{name} must be an integer {span}, not {value!r}"
    raise InputError(message, code="invalid_integer", values={"name": name})


def to_python_int[Value](value: Value) -> Value | int:
    """Convert an integer of another library, such as numpy, to ``int``. Keep any other value."""
    if not isinstance(value, int) and isinstance(value, Integral):
        return int(value)
    return value


def as_integer(name: str, value: object, low: int, high: int | None = None) -> int:
    return check_integer(name, to_python_int(value), low, high)


def check_type[Value](name: str, value: object, expected_type: type[Value]) -> Value:
    if not isinstance(value, expected_type):
        message = f"{name} must be a {expected_type.__name__}, not {value!r}"
        raise InputError(message, code="invalid_type", values={"name": name})
    return value


def check_seconds(value: float) -> None:
    if not (isinstance(value, int | float | Integral) and value > 0):
        raise InputError(f"the timeout must be a positive number of seconds, not {value!r}")
