"""The syntax of CATP files, for records of any database: `TAG=value` lines and `<GROUP>` … `</GROUP>`."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from authority_desk.formats import limits
from authority_desk.formats.escapes import unescape
from authority_desk.messages import Refusal
from authority_desk.records.tagged import Block

SEPARATOR = "--NACSIS-CATP"
_BOUNDARIES = frozenset((SEPARATOR, f"{SEPARATOR}--", "<RECORD>", "</RECORD>"))
_FIELD = re.compile(r"\s*([A-Z_][A-Z0-9_]*)\s*=(.*)", re.DOTALL)
_GROUP = re.compile(r"\s*<(/?)([A-Z_][A-Z0-9_]*)>\s*")


class CatpField(NamedTuple):
    """A value, or a group of `fields`. `start` and `end` are its slice of the record's lines."""

    tag: str
    value: str
    fields: "tuple[CatpField, ...] | None"
    start: int
    end: int

    def values(self, tag: str) -> list[str]:
        return [field.value for field in self.fields or () if field.tag == tag]

    def first(self, tag: str) -> str:
        return next(iter(self.values(tag)), "")


def split_catp(lines: Iterable[str]) -> Iterator[Block]:
    """Each record's lines as they came, without line ends, separators or the blank lines round them.
    Where separators are missing, `_DBNAME_` or a second ID starts a record."""
    held: list[str] = []
    first = size = 0
    has_id = False
    for number, line in enumerate(lines, 1):
        bare = line.strip()
        is_boundary = bare in _BOUNDARIES
        is_id = bare.startswith("ID=")
        if held and (is_boundary or bare.startswith("_DBNAME_") or (has_id and is_id)):
            yield _trimmed(first, held)
            held, size, has_id = [], 0, False
        if not is_boundary and (held or bare):
            first = first if held else number
            held.append(line.rstrip("\r\n"))
            has_id = has_id or is_id
            if (size := size + len(line) + 1) > limits.RECORD_SIZE:
                raise limits.too_large(first)
    if held:
        yield _trimmed(first, held)


def _trimmed(first: int, lines: list[str]) -> Block:
    while not lines[-1].strip():
        lines.pop()
    return Block(first, lines)


def parse_catp(lines: Iterable[str]) -> CatpField:
    """One record, as a group without a tag. Values are unescaped. Raises `Refusal` for broken syntax."""
    fields: list[CatpField] = []
    opened: list[tuple[str, int, list[CatpField]]] = []
    at = -1
    for at, line in enumerate(lines):
        if found := _FIELD.match(line):
            fields.append(CatpField(found[1], unescape(found[2].strip()), None, at, at + 1))
        elif not (found := _GROUP.fullmatch(line)):
            if text := line.strip()[:40]:
                raise Refusal(
                    f"The line “{text}” is neither TAG=value nor a group's tag.",
                    f"「{text}」の行は TAG=値 の形でも、グループのタグでもありません。",
                )
        elif not found[1]:
            opened.append((found[2], at, fields))
            fields = []
            if len(opened) > limits.NESTING:
                raise limits.too_deep()
        elif not opened:
            raise Refusal(
                f"</{found[2]}> closes no group.", f"</{found[2]}> に対応する開始タグがありません。"
            )
        elif opened[-1][0] != found[2]:
            break
        else:
            tag, start, outer = opened.pop()
            outer.append(CatpField(tag, "", tuple(fields), start, at + 1))
            fields = outer
    if opened:
        raise Refusal(f"<{opened[-1][0]}> is not closed.", f"<{opened[-1][0]}> が閉じられていません。")
    return CatpField("", "", tuple(fields), 0, at + 1)
