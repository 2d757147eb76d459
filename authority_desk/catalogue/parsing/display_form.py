"""A bibliographic or holdings record as a client displays it: `TAG:value`, with the short fields several to
a line and the long ones wrapped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from authority_desk.catalogue.parsing.fields import CatalogueRecord, FieldList, Flaw, Form
from authority_desk.formats.escapes import unescape
from authority_desk.messages import Message
from authority_desk.records.heading import NARROW

_LINE = re.compile(r"[^\s\ufeff\x1a][^\r\n]*")
_TAG = re.compile(r"([A-ZＡ-Ｚ][A-Z0-9Ａ-Ｚ]{1,9})[ 　]*[:：](?!//)")
# An authority ID at the start of a line ends a wrapped AL, and an FA… is the holding library's.
_HEADER = re.compile(
    r"[\s\ufeff]*[<＜][ ]*((?!FA|L[AE]|[DE])[A-Z]{2}[0-9X*]{8,10})?[ ]*[>＞](?=\s*$|\s*[A-Z]{4,}\s*:)"
)
_OTHER_ID = re.compile(r"<([A-Z]{2}[0-9X*]{6,10})>")
_LINK_END = re.compile(r"<\s*([A-Z]{2}[0-9X*]{8})?\s*>")
_NEXT_TAG = re.compile(r"(?:^|(?<=\s))([A-Z][A-Z0-9]{1,9})[ ]?:")
_STRAY = Message("This line has no tag such as TR:.", "この行には TR: などのタグがありません。")

_CODED = re.compile(
    "CRTDT|CRTFA|RNWDT|RNWFA|SOURCE|MARCID|GMD|SMD|YEAR|CNTRY|TTLL|TXTL|ORGL|REPRO|PSTAT|FREQ|REGL|TYPE|CONT"
)
_NUMBERS = re.compile("X?ISBN|X?ISSN|NBN|LCCN|NDLCN|NDLPN|GPON|CODEN|ULPN")
_SHORT = re.compile(f"{_CODED.pattern}|{_NUMBERS.pattern}|OTHN|VOL|PRICE|LOC|CLN|RGTN|CPYR|LDF|HLYR|HLV")
_ONCE_A_UNIT = frozenset(("VOL", "ISBN", "PRICE", "CLN", "RGTN", "CPYR", "CPYNT", "LDF"))


@dataclass(slots=True)
class _Entry:
    tag: str
    start: int
    value_start: int
    end: int
    first_on_line: bool = True


def line_tag(line: str) -> str:
    found = _TAG.match(line.lstrip(" \t　\ufeff"))
    return found[1].translate(NARROW) if found else ""


def is_id_line(line: str) -> bool:
    return _HEADER.match(line) is not None


def awaits_link(tag: str, value: str) -> bool:
    """Whether a `<…>` on the next line would be the rest of this field."""
    return tag in ("AL", "UTL", "PTBL") and _LINK_END.search(value) is None


def unwrap(value: str) -> str:
    """One line. A break between two Japanese characters is not a space."""
    first, *rest = re.split(r"[\r\n]+", value.strip())
    for line in rest:
        line = line.lstrip()
        tight = first[-1:] >= "\u2e80" and line[:1] >= "\u2e80"
        first = first + line if tight else f"{first.rstrip()} {line}"
    return first


def _entries(text: str, tag: re.Match[str], end: int) -> Iterator[_Entry]:
    """The fields of one line."""
    entry = _Entry(tag[1].translate(NARROW), tag.start(), tag.end(), end)
    if _SHORT.fullmatch(entry.tag):
        for found in _NEXT_TAG.finditer(text, tag.end(), end):
            # In OTHN: LCCN:85018694 the second tag is the kind of number.
            is_kind = entry.tag == "OTHN" and not text[entry.value_start : found.start()].strip()
            if is_kind and _NUMBERS.fullmatch(found[1]) and text[found.end() : end][:1].strip():
                continue
            if _CODED.fullmatch(entry.tag) or _SHORT.fullmatch(found[1]) or found[1] in ("CPYNT", "LTR"):
                entry.end = found.start()
                yield entry
                entry = _Entry(found[1], found.start(), found.end(), end, first_on_line=False)
    yield entry


def read_display(text: str) -> CatalogueRecord:
    entries: list[_Entry] = []
    flaws: list[Flaw] = []
    record_id = ""
    for line in _LINE.finditer(text):
        start, end = line.span()
        last = entries[-1] if entries else None
        if tag := _TAG.match(text, start, end):
            entries += _entries(text, tag, end)
        elif line[0].startswith("#"):
            continue
        elif last and awaits_link(last.tag, text[last.value_start : last.end]):
            last.end = end
        elif not entries and (found := _HEADER.match(line[0]) or _OTHER_ID.match(line[0])):
            record_id = record_id or found[1] or ""
            if tag := _TAG.search(text, start + found.end(), end):
                entries += _entries(text, tag, end)
        elif (found := _OTHER_ID.match(line[0])) and last and last.tag not in ("NOTE", "BHNT", "REM"):
            # Holdings name their library and their bibliographic record on lines like this.
            entries.append(_Entry("FANO" if found[1].startswith("FA") else "BID", start, start, end))
        elif last and not _CODED.fullmatch(last.tag) and (last.first_on_line or last.tag in _ONCE_A_UNIT):
            last.end = end
        else:
            flaws.append(Flaw(line[0].strip(), _STRAY))
    fields = FieldList()
    unit = 0
    in_unit: set[str] = set()
    for entry in entries:
        value = unescape(unwrap(text[entry.value_start : entry.end]))
        if entry.tag == "ID" and not record_id:
            record_id = value.strip("<> ")
            continue
        # A volume may have no VOL, so a line that repeats one of its fields starts the next volume.
        if entry.tag == "VOL" or (entry.first_on_line and entry.tag in in_unit):
            unit, in_unit = unit + 1, set()
        in_unit.update(_ONCE_A_UNIT.intersection((entry.tag,)))
        fields.add(entry.tag, value, entry.start, entry.end, unit)
    return CatalogueRecord(Form.DISPLAY, record_id, "", tuple(fields.fields), tuple(flaws))


_LINKED = re.compile(
    r"(?P<before>[^:：]*[:：]\s*[*＊]?\s*)(?P<heading>.*?)"
    r"(?:(?P<link>\s*[<＜]\s*(?P<id>[A-Z]{2}[0-9]{7}[0-9X])?\s*[>＞])(?P<rest>.*)|(?P<space>\s*))",
    re.DOTALL,
)


def relink_display(field: str, heading: str | None, record_id: str) -> str:
    """An AL or UTL, from its tag on, with another ID and, unless it is None, another heading."""
    found = _LINKED.fullmatch(field)
    assert found is not None  # the field has a tag, and all else is optional
    link = found["link"] or ""
    if record_id != (found["id"] or "") or not found["heading"]:
        link = f" <{record_id}>"
    heading = found["heading"] if heading is None else heading
    return found["before"] + heading + link + (found["rest"] or found["space"] or "")
