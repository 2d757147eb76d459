"""Punctuation that the grammars let through because a title may own it, but that looks like a slip."""

import re
from collections.abc import Iterator

from authority_desk.catalogue.check import rules
from authority_desk.catalogue.check.rules import found
from authority_desk.catalogue.parsing.fields import CatalogueField, CatalogueRecord
from authority_desk.messages import Message
from authority_desk.records.heading import NARROW
from authority_desk.rules.finding import Finding

_SPACED = re.compile(r"[ 　][:;/=+,：；／＝＋，][ 　]")
_BARS = re.compile(r"\|\||∥|｜｜|‖")
_UNSPACED = re.compile(r"(?<![ 　])[:;=：；＝]")
# 山田太郎編 after a slash; 応用編 and 現代語訳 are more likely the title's own.
_STATEMENT = re.compile(r"(?<! )[/／](?=[^/／\s\d]{4,}(?<!代語)(?<![翻通対英和全抄])[編訳]$)")
_CODE = re.compile(r"// ?[A-Za-z]+$")


def mark_width(field: CatalogueField, _record: CatalogueRecord) -> Iterator[Finding]:
    for mark in _SPACED.finditer(field.value):
        if not mark[0].isascii():
            narrow = mark[0].translate(NARROW)
            message = Message(
                f"Write “{narrow}” in half-width characters.",
                f"区切り記号「{narrow}」はスペースも含めて半角にします。",
            )
            yield found(rules.WIDTH, field, message, mark.span())


def mark_spacing(field: CatalogueField, _record: CatalogueRecord) -> Iterator[Finding]:
    """A title's own colon is common, so there must be a second sign: the reading divides where the title does
    not, or the mark has a space after it and the title has no mark that is spaced as it should be."""
    text, reading, *_ = (*_BARS.split(field.value), "")
    title = text.partition(" / ")[0]
    after_code = title.find(":") + 1 if field.tag == "VT" else 0
    suspects = list(_STATEMENT.finditer(title, after_code)) if title == text else []
    for mark in _UNSPACED.finditer(title, after_code):
        spaced = f" {mark[0].translate(NARROW)} "
        lopsided = title[mark.end() : mark.end() + 1] == " " and spaced not in title[after_code:]
        # In CW, "上巻: " numbers the work.
        if reading.count(spaced) > text.count(spaced) or (lopsided and field.tag != "CW"):
            suspects.append(mark)
    for mark in suspects:
        narrow = mark[0].translate(NARROW)
        message = Message(
            f"If this “{mark[0]}” divides two elements, write “ {narrow} ” with a space on each side.",
            f"この「{mark[0]}」が区切り記号なら、前後にスペースを置いて「 {narrow} 」とします。",
        )
        yield found(rules.SPACING, field, message, mark.span())


def closing_code(field: CatalogueField, _record: CatalogueRecord) -> Iterator[Finding]:
    if not _CODE.search(field.value):
        message = (
            Message("The kind of subject, such as //K, is missing.", "件名の種類（//K など）がありません。")
            if field.tag == "SH"
            else Message(
                "The kind of structure, such as //a, is missing.", "構造の種類（//a など）がありません。"
            )
        )
        yield found(rules.CODE_MISSING, field, message)
