"""MARC-8 to Unicode, on pymarc's tables. Its own converter turns what it cannot map into a space."""

import re

from pymarc.marc8_mapping import CODESETS, ODD_MAP

from authority_desk.messages import Refusal

_BASIC, _EXTENDED, _EAST_ASIAN = 0x42, 0x45, 0x31
_SHIFT = re.compile(rb"\x1b(?:(?P<g1>\$?[)-])!?|\$?[(,]!?|\$)?(?P<set>[\x31-\x7e])")
_REFERENCE = re.compile("&([\u0300-\u036f]*)#x([0-9A-Fa-f]{4,6});")  # an accent before it lands after its &
_TABLES: dict[int, dict[int, tuple[int, int]]] = CODESETS


def _referenced(found: re.Match[str]) -> str:
    code = int(found[2], 16)
    return chr(code) + found[1] if 0x20 <= code < 0xD800 or 0xE000 <= code <= 0x10FFFF else found[0]


def decode_marc8(data: bytes) -> str:
    """One field. A shift lasts across subfields, but never applies to their codes."""
    sets = [_BASIC, _EXTENDED]
    text: list[str] = []
    accents: list[str] = []  # They come before their letter, and go after it.
    at = 0
    while at < len(data):
        byte = data[at]
        if byte == 0x1B and (shift := _SHIFT.match(data, at)):
            sets[bool(shift["g1"])] = _BASIC if shift["set"] == b"s" else shift["set"][0]
            at = shift.end()
            continue
        if byte == 0x1F:
            text += (*accents, data[at : at + 2].decode("latin-1"))
            accents, at = [], at + 2
            continue
        current = sets[byte > 0x7F]
        width = 3 if current == _EAST_ASIAN and byte != 0x20 else 1
        code = int.from_bytes(data[at : at + width])
        table = _TABLES.get(current, {})
        found = table.get(code) or table.get(code ^ int.from_bytes(b"\x80" * width))
        if byte == 0x20 or code in ODD_MAP:
            found = (ODD_MAP.get(code, byte), 0)
        if found is None or byte == 0x1B:
            shown = data[at : at + width].hex().upper()
            raise Refusal(
                f"The bytes {shown} are neither UTF-8 nor a MARC-8 character. Choose the encoding.",
                f"バイト列 {shown} は UTF-8 でも MARC-8 の文字でもありません。文字コードを指定してください。",
            )
        if found[1]:
            accents.append(chr(found[0]))
        else:
            text += (chr(found[0]), *accents)
            accents = []
        at += width
    return _REFERENCE.sub(_referenced, "".join(text + accents))
