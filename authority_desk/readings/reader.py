"""Candidate readings of a name or a title, best first."""

import re
import threading
from collections.abc import Mapping
from functools import cache
from typing import Any

from authority_desk.readings.candidates import Candidate, Part, Precedents
from authority_desk.text.kana import modern_spelling
from authority_desk.text.scripts import has_kanji
from authority_desk.text.variants import fold_variants

_LOCK = threading.RLock()


@cache
def _analysers() -> tuple[Any, Any]:
    import pykakasi
    import sudachipy

    return sudachipy.Dictionary().tokenizer(), pykakasi.kakasi()


def warm_up() -> None:
    """Load the dictionaries, so that the first look-up does not wait for them."""
    with _LOCK:
        _analysers()


def _words(text: str) -> list[tuple[str, str]]:
    with _LOCK:
        words = _analysers()[0].tokenize(fold_variants(text)[:500])
        return [(w.surface(), w.reading_form() if has_kanji(w.surface()) else w.surface()) for w in words]


def _candidates(name: str, known: Mapping[str, int], joint: str) -> list[Candidate]:
    parts = name.split(", ")
    with _LOCK:
        kakasi = ", ".join(
            "".join(w["kana"] for w in _analysers()[1].convert(fold_variants(p))) for p in parts
        )
    sudachi = ", ".join(joint.join(reading for _, reading in _words(part)) for part in parts)
    sources: dict[str, list[str]] = {reading: ["file"] for reading in known}
    for source, reading in ("sudachi", sudachi), ("pykakasi", kakasi):
        sources.setdefault(modern_spelling(reading), []).append(source)
    return [
        Candidate(reading, 0.6**rank, tuple(keys), name, unreadable="".join(filter(has_kanji, reading)))
        for rank, (reading, keys) in enumerate(sources.items(), 1)
        if reading
    ]


def divide(name: str) -> list[str]:
    """The name as `姓, 名`, best first."""
    parts = re.split(r"[\s,，、]+", name.strip())[:2]
    if len(parts) == 1 and len(words := _words(name)) > 1:
        parts = [name[: len(words[0][0])], name[len(words[0][0]) :]]
    return [", ".join(parts)]


def suggest(
    name: str, type: str = "p", *, top: int = 5, precedents: Precedents | None = None
) -> list[Candidate]:
    """`type` is p, f, c, m or title."""
    name = divide(name)[0] if type == "p" else name
    return _candidates(name, precedents.whole(name) if precedents else {}, "" if type == "p" else " ")[:top]


def suggest_part(
    text: str, part: Part, *, top: int = 8, precedents: Precedents | None = None
) -> list[Candidate]:
    """Readings of a surname or a given name alone."""
    return _candidates(text, getattr(precedents, part)(text) if precedents else {}, "")[:top]
