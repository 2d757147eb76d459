"""What `Desk` offers, one group for each of a librarian's tasks. A group is loaded when it is first used."""

from collections.abc import Callable, Iterator
from functools import wraps
from pathlib import Path
from typing import Concatenate, ParamSpec, TypeVar, cast

from authority_desk.store.database import Store
from authority_desk.store.failures import explained

P = ParamSpec("P")
R = TypeVar("R")


class OperationGroup:
    def __init__(self, store: Store) -> None:
        self._store = store


def _explained_lazily(path: Path, results: Iterator[R]) -> Iterator[R]:
    with explained(path):
        yield from results


def operation(function: Callable[Concatenate[Store, P], R]) -> Callable[Concatenate[OperationGroup, P], R]:
    """A method that calls `function` with the open file as its first argument. A failure of the file or the
    disk comes out as a `Refusal`."""

    @wraps(function)
    def method(self: OperationGroup, /, *arguments: P.args, **options: P.kwargs) -> R:
        with explained(self._store.path):
            result = function(self._store, *arguments, **options)
        return (
            cast(R, _explained_lazily(self._store.path, result)) if isinstance(result, Iterator) else result
        )

    return method
