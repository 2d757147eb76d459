"""Looking for many texts at once, in time that does not grow with how many they are."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from authority_desk.text.patterns import deferred

_FEW = 8
_PREFIX = 6


class ManyTexts:
    def __init__(self, texts: Iterable[str]) -> None:
        self._texts = set(filter(None, texts))
        self._prefix = min(_PREFIX, min(map(len, self._texts), default=0))
        self._lengths: defaultdict[str, set[int]] = defaultdict(set)  # of the texts with each prefix
        for text in self._texts:
            self._lengths[text[: self._prefix]].add(len(text))
        # One class of characters for each place of a prefix, so that `re` skips what starts no text.
        places = zip(*self._lengths, strict=True)
        classes = "".join(f"[{re.escape(''.join(set(place)))}]" for place in places)
        self._may_start = deferred(f"(?=({classes}))")

    def found_in(self, haystack: str) -> Iterator[str]:
        """Each that occurs, perhaps more than once."""
        if len(self._texts) <= _FEW:
            yield from (text for text in self._texts if text in haystack)
            return
        for found in self._may_start.finditer(haystack):
            for length in self._lengths.get(found[1], ()):
                if (candidate := haystack[found.start() : found.start() + length]) in self._texts:
                    yield candidate

    def any_in(self, haystack: str) -> bool:
        return any(self.found_in(haystack))

    def replaced(self, haystack: str, replacement: str) -> str:
        """The longest go first, as one may hold another."""
        for text in sorted(set(self.found_in(haystack)), key=len, reverse=True):
            haystack = haystack.replace(text, replacement)
        return haystack
