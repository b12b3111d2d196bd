"""The names by which grammar files call builders."""

from collections.abc import Callable
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])

# Each builder, and what it is given before a rule's arguments: "view", "routes" or nothing.
BUILDERS: dict[str, tuple[Callable[..., Any], str]] = {}


def builder(function: F) -> F:
    """Register a function under its own name, for grammar files to call after `=>`."""
    code = function.__code__
    first = "".join(code.co_varnames[: code.co_argcount][:1])
    BUILDERS[function.__name__] = (function, first if first in ("view", "routes") else "")
    return function
