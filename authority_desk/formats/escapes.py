"""CATP's way to write a character that the encoding lacks: ◆U9AD9◆. All our plain-text formats use it."""

import codecs
import re
from typing import BinaryIO

_ESCAPE = re.compile("◆U([0-9A-Fa-f]{4,6})◆")
_BEYOND_BMP = re.compile("[\U00010000-\U0010ffff]")
_LOOKS_ESCAPED = re.compile("◆(?=U[0-9A-Fa-f]{4})")


def escape(character: str) -> str:
    return f"◆U{ord(character):04X}◆"


def escape_beyond_bmp(text: str) -> str:
    """NACSIS-CAT registers a character such as 𠮷 only as an escape, whatever the encoding."""
    return _BEYOND_BMP.sub(lambda found: escape(found[0]), text)


def _character(found: re.Match[str]) -> str:
    code = int(found[1], 16)
    return chr(code) if 0x20 <= code < 0xD800 or 0xE000 <= code <= 0x10FFFF else found[0]


def unescape(text: str) -> str:
    return _ESCAPE.sub(_character, text) if "◆U" in text else text


def _survives(text: str, encoding: str) -> bool:
    """Encoding without an error is not enough: CP932 takes 〜 and gives back ～."""
    return text.encode(encoding, "ignore").decode(encoding, "ignore") == text


class _Encodable(dict[int, str]):
    """A translation table."""

    def __init__(self, encoding: str) -> None:
        self._encoding = encoding

    def __missing__(self, code: int) -> str:
        character = chr(code)
        self[code] = written = character if _survives(character, self._encoding) else escape(character)
        return written


def first_escaped(text: str, encoding: str, *, bmp_only: bool = False) -> str:
    """The first character that `TextOutput` would escape for lack of it; empty if there is none."""
    if bmp_only and (found := _BEYOND_BMP.search(text)):
        return found[0]
    if encoding.startswith("utf") or _survives(text, encoding):
        return ""
    return next((character for character in text if not _survives(character, encoding)), "")


class TextOutput:
    """Writes text to a binary stream, with the encoding's BOM, escaping what the encoding lacks."""

    def __init__(self, stream: BinaryIO, encoding: str, *, bmp_only: bool = False) -> None:
        self._stream, self._bmp_only = stream, bmp_only
        self._encode = codecs.getincrementalencoder(encoding)().encode
        self._table = None if encoding.startswith("utf") else _Encodable(encoding)

    def write(self, text: str) -> None:
        if "◆U" in text:
            text = _LOOKS_ESCAPED.sub(escape("◆"), text)
        text = escape_beyond_bmp(text) if self._bmp_only else text
        self._stream.write(self._encode(text if self._table is None else text.translate(self._table)))
