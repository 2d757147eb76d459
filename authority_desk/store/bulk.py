"""Writing many rows."""

from collections.abc import Sequence
from itertools import chain

from authority_desk.store.database import Store

BATCH = 500  # records
_ROWS_AT_ONCE = 200


def insert(store: Store, statement: str, rows: Sequence[Sequence[object]]) -> None:
    """`statement` stops before VALUES. Many rows a statement take half the time of `executemany`, which
    also gives up the GIL for each row, and must then wait for any busy thread."""
    whole = len(rows) - len(rows) % _ROWS_AT_ONCE
    if rows:
        marks = f"({', '.join('?' * len(rows[0]))})"
        for start in range(0, whole, _ROWS_AT_ONCE):
            values = chain.from_iterable(rows[start : start + _ROWS_AT_ONCE])
            store.run(f"{statement} VALUES {', '.join([marks] * _ROWS_AT_ONCE)}", *values)
        store.run_many(f"{statement} VALUES {marks}", rows[whole:])
