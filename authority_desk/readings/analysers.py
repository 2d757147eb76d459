"""Sudachi and pykakasi, loaded on first use, and kept from dropping or repeating a character."""

import gc
import marshal
import pickle
import threading
from array import array
from contextlib import suppress
from functools import cache, lru_cache
from io import BufferedReader, FileIO
from itertools import pairwise
from typing import Any, NamedTuple

from authority_desk.delegation import left_to_parent
from authority_desk.text.kana import to_katakana
from authority_desk.text.scripts import has_kanji

# Neither library may be entered by two threads at once.
_SUDACHI = threading.Lock()
_KAKASI = threading.Lock()


class Word(NamedTuple):
    text: str
    reading: str  # empty when Sudachi does not know the word
    tags: tuple[str, ...]  # the part of speech, from broad to narrow
    pieces: tuple["Word", ...] = ()  # of a compound
    ends: bool = True  # false for a piece of a compound other than its last


@cache
def _sudachi() -> tuple[Any, Any, Any]:
    import sudachipy

    dictionary = sudachipy.Dictionary()
    return dictionary, dictionary.tokenizer(), sudachipy.SplitMode.A


class _PackedWords:
    """Stands in for pykakasi's words by their first character, which as a million objects take 115 MB."""

    def __init__(self, tables: dict[int, Any]) -> None:
        # A few large objects, and the small ones made afterwards, so that none keeps the freed memory from the system.
        self._packed, codes, ends = bytearray(), array("I"), array("I", [0])
        while tables:
            code, words = tables.popitem()
            self._packed += marshal.dumps(words)
            codes.append(code)
            ends.append(len(self._packed))
        self._spans = dict(zip(codes, pairwise(ends), strict=True))

    def get(self, code: int, default: None = None) -> Any:
        return marshal.loads(self._packed[slice(*self._spans[code])]) if code in self._spans else default


class _Pausing(BufferedReader):
    """`pickle` holds the interpreter's lock until it calls code in Python, which this gives it for each 64 KB."""

    def read(self, size: int | None = -1) -> bytes:
        return super().read(size)

    def peek(self, size: int = 0) -> bytes:
        return b""


def _kakasi_words(pykakasi: Any) -> _PackedWords:
    files = pykakasi.properties.Configurations
    with _Pausing(FileIO(files.dictpath(files.jisyo_kanwa))) as file:
        return _PackedWords(pickle.load(file))


@cache
def _kakasi() -> Any:
    import pykakasi

    kakasi: Any = pykakasi.kakasi
    # Each collection that walked its dictionary would stall the window for several frames.
    collecting = gc.isenabled()
    gc.disable()
    try:
        with suppress(AttributeError, KeyError):  # a version that keeps its words otherwise loads them itself
            vars(pykakasi.kanji.Kanwa)["_shared_state"]["_jisyo_table"] = _kakasi_words(pykakasi)
        return kakasi()
    finally:
        gc.freeze()
        if collecting:
            gc.enable()


def load_analysers() -> None:
    sudachi_words("名")
    kakasi_reading("名")


def _word(morpheme: Any, pieces: tuple[Word, ...] = ()) -> Word:
    reading = "" if morpheme.is_oov() else morpheme.reading_form()
    return Word(morpheme.surface(), reading, morpheme.part_of_speech(), pieces)


@left_to_parent
def sudachi_words(text: str) -> list[Word]:
    """The longest words of a text of some thousand characters at most."""
    with _SUDACHI:
        _, tokenizer, shortest = _sudachi()
        return [
            _word(m, tuple(map(_word, m.split(shortest, add_single=False)))) for m in tokenizer.tokenize(text)
        ]


@left_to_parent
def sudachi_homographs(text: str) -> list[Word]:
    with _SUDACHI:
        return [_word(morpheme) for morpheme in _sudachi()[0].lookup(text)]


def sudachi_reading(before: str, text: str, after: str) -> tuple[str, int]:
    """How `text` is read between its neighbours, and in how many words; empty if a word straddles it."""
    inside, position = [], 0
    for word in sudachi_words(before + text + after):
        if len(before) <= position < len(before) + len(text):
            inside.append(word)
        position += len(word.text)
    if "".join(word.text for word in inside) != text or not all(word.reading for word in inside):
        return "", 0
    return "".join(word.reading for word in inside), len(inside)


@lru_cache(maxsize=4096)
def kakasi_reading(text: str) -> tuple[str, int]:
    """The reading and its number of words; empty unless the words cover the text exactly."""
    with _KAKASI:
        try:
            words = _kakasi().convert(text)
        except (IndexError, KeyError):
            return "", 0
    reading = to_katakana("".join(word["kana"] for word in words))
    covered = "".join(word["orig"] for word in words) == text and all(word["kana"] for word in words)
    return (reading, len(words)) if covered and not has_kanji(reading) else ("", 0)
