"""The names by which grammar files call builders."""

from collections.abc import Callable
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])

# Each builder, and whether its first parameter is the view.
BUILDERS: dict[str, tuple[Callable[..., Any], bool]] = {}


def builder(function: F) -> F:
    """Register a function under its own name, for grammar files to call after `=>`."""
    code = function.__code__
    BUILDERS[function.__name__] = (function, code.co_varnames[: code.co_argcount][:1] == ("view",))
    return function
