"""MARC 21 as MarcEdit's text (.mrk): a field a line, as in `=100  1\\$aHama, Nagisa`."""

import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from authority_desk.formats import limits
from authority_desk.formats.items import Item, Read, Rejected
from authority_desk.formats.losses import Losses
from authority_desk.formats.marc.fields import MarcField, MarcRecord, parse_field
from authority_desk.formats.marc.mnemonics import from_mnemonics, to_mnemonics, unknown_mnemonics
from authority_desk.formats.marc.reading import from_marc, refuse_other_kinds
from authority_desk.formats.marc.writing import to_marc
from authority_desk.formats.reader import Reader
from authority_desk.messages import Message, Refusal
from authority_desk.records.record import Record
from authority_desk.records.tagged import Block

_FIELD = re.compile(r"\s*=([0-9A-Za-z]{3})(?:[ \xa0]{1,2}|[\t　]|$)(.*)", re.DOTALL)
_MISTYPED_FIELD = re.compile(r"=\S|(?:\d{3}|LDR)\s+(?:\S{0,2}\$\w|\d{5}[a-z]{2})")
_LEADER_TAGS = ("LDR", "000")
# A Japanese font shows the backslash as a yen sign, and so it is sometimes typed.
_BLANKS = str.maketrans("\\¥￥", "   ")
_BLANK_INDICATORS = str.maketrans("\\¥￥#_\xa0", "      ")


def _blocks(lines: Iterable[str]) -> Iterator[Block]:
    """A leader starts a record. A blank line alone does not, as some files have one after every line."""
    held: list[str] = []
    tags: set[str] = set()
    first = size = 0
    follows_gap = True
    for number, line in enumerate(lines, 1):
        if not line.strip() or (follows_gap and line.startswith("#")):
            follows_gap = True
            continue
        tag = found[1].upper() if (found := _FIELD.match(line)) else ""
        if held and _starts_record(tag, tags, follows_gap):
            yield Block(first, held)
            held, tags, size = [], set(), 0
        first = first if held else number
        held.append(line)
        tags.add("1XX" if tag.startswith("1") else tag)
        follows_gap = False
        if (size := size + len(line) + 1) > limits.RECORD_SIZE:
            raise limits.too_large(first)
    if held:
        yield Block(first, held)


def _starts_record(tag: str, earlier: set[str], follows_gap: bool) -> bool:
    is_after_caption = bool(tag) and earlier == {""}
    if tag in _LEADER_TAGS or is_after_caption or (tag == "001" and tag in earlier):
        return True
    if not tag:
        return follows_gap
    # A record that has no leader starts again from the lowest tags.
    return "1XX" in earlier and (tag.startswith("1") or (follows_gap and tag < "100"))


def _unwrapped(lines: list[str]) -> list[tuple[str, str]]:
    """Each field's tag and text."""
    fields: list[tuple[str, list[str]]] = []
    for line in lines:
        text = line.strip()
        if found := _FIELD.match(line):
            fields.append((found[1], [found[2].rstrip()]))
        elif fields and not _MISTYPED_FIELD.match(text):
            pieces = fields[-1][1]
            is_between_japanese = min(pieces[-1][-1:], text[0]) >= "\u2e80"
            pieces.append(text if is_between_japanese or text[0] == "$" else f" {text}")
        else:
            raise Refusal(
                f"The line “{text[:40]}” does not begin with a tag such as =100 and two spaces.",
                f"「{text[:40]}」の行が、=100 などのタグと2つの空白で始まっていません。",
            )
    return [(tag, "".join(pieces)) for tag, pieces in fields]


def _field(tag: str, text: str) -> MarcField:
    if tag < "010":
        return parse_field(tag, from_mnemonics(text.translate(_BLANKS)))
    # The shift to East Asian script is ESC $ 1, whose $ opens no subfield.
    indicators, *subfields = text.replace("{esc}$", "{esc}{dollar}").split("$")
    indicators = indicators.rstrip().translate(_BLANK_INDICATORS).ljust(2)
    return parse_field(tag, from_mnemonics("\x1f".join((indicators, *subfields))))


class MrkReader(Reader):
    def survey(self) -> None:
        if not any(map(_FIELD.match, self.lines())):
            raise Refusal(
                "This is not MarcEdit text: no line begins with a tag such as =LDR or =100.",
                "MarcEdit のテキストではありません。=LDR や =100 などのタグで始まる行がありません。",
            )
        refuse_other_kinds(self.items(), "MarcEdit")

    def items(self) -> Iterator[Item]:
        for line, lines in _blocks(self.lines()):
            yield self.attempt(line, "\n".join(lines), self._read)

    def _read(self, source: str, place: Message) -> Item:
        texts = _unwrapped(source.split("\n"))
        leader = texts.pop(0)[1].translate(_BLANKS) if texts[0][0].upper() in _LEADER_TAGS else ""
        item = from_marc(MarcRecord(leader, [_field(*pair) for pair in texts]), place, self.source_note)
        if isinstance(item, Read) and (unknown := " ".join(unknown_mnemonics(source)[:5])):
            remark = Message(
                f"Not known as the name of a character, and left as written: {unknown}",
                f"文字の名前として解釈できないため、そのまま残しました: {unknown}",
            )
            return item._replace(remarks=(*item.remarks, remark))
        return item

    def preface(self, rejected: Rejected) -> str:
        return f"\n# {rejected.place}: {rejected.reason}\n"


def _line(field: MarcField) -> str:
    if not field.indicators:
        return f"={field.tag}  " + to_mnemonics(field.data).replace(" ", "\\")
    subfields = "".join(f"${code}{to_mnemonics(text)}" for code, text in field.subfields)
    if (last := subfields[-1:]).isspace():  # a reader takes a space at the end of a line for padding
        subfields = f"{subfields[:-1]}{{U+{ord(last):04X}}}"
    return f"={field.tag}  " + field.indicators.replace(" ", "\\") + subfields


def write(records: Iterable[Record], stream: BinaryIO, encoding: str, losses: Losses) -> None:
    for record in records:
        leader, fields = to_marc(losses.fit(record, "marc"))
        stream.write("\r\n".join((f"=LDR  {leader}", *map(_line, fields), "", "")).encode())
