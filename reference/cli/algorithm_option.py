"""Parse ``--algorithm``: a built-in name, or a user's function as ``MODULE:NAME``."""

import gc
import importlib
import os
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from typing import Any

import click
from click.shell_completion import CompletionItem

from chromacert.certify.cli.output_paths import protect_input
from chromacert.reference.runtime.custom_algorithm import Factory, check_factory
from chromacert.reference.runtime.seeding import get_seed_argument
from chromacert.spec import Algorithm, InputError

_BUILTIN_NAMES = [algorithm.value for algorithm in Algorithm]


class AlgorithmType(click.ParamType):  # type: ignore[type-arg]
    """Imports a module only if the user typed its name as this option's value."""

    name = "algorithm"

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str:
        return f"[{'|'.join(_BUILTIN_NAMES)}|MODULE:NAME]"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        is_completing = ctx is not None and ctx.resilient_parsing
        if value in _BUILTIN_NAMES or not isinstance(value, str) or is_completing:
            return value
        module, _, name = value.rpartition(":")
        if not module or not name:
            builtin_names = ", ".join(_BUILTIN_NAMES)
            self.fail(f"{value!r} is not one of {builtin_names}, nor MODULE:NAME", param, ctx)
        return _load_factory(module.removesuffix(".py"), name, label=value)

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> list[CompletionItem]:
        return [CompletionItem(name) for name in _BUILTIN_NAMES if name.startswith(incomplete)]


def _load_factory(module_name: str, name: str, label: str) -> Factory:
    if not all(part.isidentifier() for part in module_name.replace("-", "_").split(".")):
        raise InputError(f"{label}: MODULE must be a module name, such as mine for ./mine.py")
    gc.enable()  # The command line disables it, but user code may create reference cycles.
    if os.getcwd() not in sys.path:
        sys.path.append(os.getcwd())  # Last, so that no local file shadows a dependency.
    module = _call_user_code(label, partial(_import_module, module_name))
    if module is None:
        raise InputError(f"{label}: no module {module_name} is installed or in this directory")
    user_factory = getattr(module, name, None)
    path = getattr(module, "__file__", None) or module_name
    if not callable(user_factory):
        local = f"{module_name}.py"
        is_hidden = os.path.exists(local) and os.path.realpath(local) != os.path.realpath(path)
        hint = f"; that module shadows ./{local}, so rename your file" if is_hidden else ""
        raise InputError(f"{label}: {path} has no function {name}{hint}")
    protect_input(path)
    check_factory(user_factory)

    def create_step(seed: int) -> Any:
        seeded_factory = partial(user_factory, **get_seed_argument(user_factory, seed))
        step = _call_user_code(label, seeded_factory)
        return partial(_call_user_code, label, step) if callable(step) else step

    create_step.__name__ = label
    return create_step


def _import_module(name: str) -> object:
    """Import ``name``, or return None if it is missing. A missing dependency of it still raises."""
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        if f"{name}.".startswith(f"{error.name}."):
            return None
        raise


def _call_user_code(label: str, function: Callable[..., Any], *arguments: Any) -> Any:
    """Call ``function`` with stdout redirected to stderr. Report exceptions as ``InputError``."""
    try:
        with redirect_stdout(sys.stderr):
            return function(*arguments)
    except (Exception, SystemExit) as error:
        user_frames = error.__traceback__ and error.__traceback__.tb_next
        traceback.print_exception(type(error), error, user_frames)
        location = f" at vertex {arguments[0]!r:.80}" if arguments else ""
        message = f"your algorithm {label} raised {type(error).__name__}{location}"
        raise InputError(message) from None
