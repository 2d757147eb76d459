"""Which characters of two values differ, for showing them side by side."""

import unicodedata
from itertools import pairwise

from authority_desk.records.layout import Span


def _starts(text: str) -> list[int]:
    """Where each visible character starts, and the end: a selector or accent belongs to the one before."""
    return [*(i for i, c in enumerate(text) if not i or unicodedata.category(c) != "Mn"), len(text)]


def differing_spans(a: str, b: str) -> tuple[list[Span], list[Span]]:
    """The stretches of each text that the other lacks, in code points. Nothing is folded."""
    from rapidfuzz.distance import Indel

    starts = _starts(a), _starts(b)
    numbers: dict[str, int] = {}
    characters = [
        [numbers.setdefault(text[start:end], len(numbers)) for start, end in pairwise(at)]
        for text, at in zip((a, b), starts, strict=True)
    ]
    spans: tuple[list[Span], list[Span]] = ([], [])
    for step in Indel.opcodes(*characters):
        if step.tag != "equal":
            stretches = (step.src_start, step.src_end), (step.dest_start, step.dest_end)
            for found, at, (first, last) in zip(spans, starts, stretches, strict=True):
                if first < last:
                    start = found.pop()[0] if found and found[-1][1] == at[first] else at[first]
                    found.append((start, at[last]))
    return spans
