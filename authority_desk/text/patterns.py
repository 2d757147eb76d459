"""Regular expressions that are compiled on first use. One with a range of kanji takes milliseconds, and the
window should not wait for hundreds that it may never need."""

import re
from typing import Any, cast


class _Deferred:
    def __init__(self, source: str, flags: int) -> None:
        self._arguments = source, flags

    def __getattr__(self, name: str) -> Any:
        value = getattr(re.compile(*self._arguments), name)
        setattr(self, name, value)
        return value


def deferred(source: str, flags: int = 0) -> re.Pattern[str]:
    """Stands in for `re.compile`. Call its methods: the functions of `re` do not take it."""
    return cast(re.Pattern[str], _Deferred(source, flags))
