"""MARC 21 in MARCXML, alone or inside an OAI-PMH or SRU reply."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import BinaryIO
from xml.etree.ElementTree import Element

from authority_desk.formats.items import Item, Skipped
from authority_desk.formats.losses import Losses
from authority_desk.formats.marc.fields import MarcField, MarcRecord, control
from authority_desk.formats.marc.reading import from_marc, refuse_other_kinds
from authority_desk.formats.marc.writing import to_marc
from authority_desk.formats.reader import DELETED
from authority_desk.formats.xml_records import XmlReader
from authority_desk.messages import Message, Refusal
from authority_desk.records.record import Record

_NAMESPACE = "http://www.loc.gov/MARC21/slim"
_TAG = re.compile("[0-9A-Za-z]{3}")
_CODE = re.compile("[!-#%-z]")
_INDICATORS = re.compile("[ -#%-z|]{2}")
_ESCAPED = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


def _field(element: Element) -> MarcField:
    tag = element.get("tag", "")
    if element.tag == "controlfield" and _TAG.fullmatch(tag):
        text = "".join(element.itertext())
        return control(tag, text) if tag < "010" else MarcField(tag, "  ", (("a", text),))
    indicators = (element.get("ind1") or " ") + (element.get("ind2") or " ")
    subfields = tuple((part.get("code", ""), "".join(part.itertext())) for part in element)
    is_sound = _TAG.fullmatch(tag) and tag >= "010" and _INDICATORS.fullmatch(indicators)
    if not is_sound or not all(_CODE.fullmatch(code) for code, _ in subfields):
        raise Refusal(
            f"The field “{tag[:10]}” has a bad tag, indicator or subfield code.",
            f"フィールド「{tag[:10]}」のタグ、指示子、またはサブフィールド識別子が不正です。",
        )
    return MarcField(tag, indicators, subfields)


class MarcXmlReader(XmlReader):
    element = "record"
    content = re.compile(r"<(\w+:)?(leader|controlfield|datafield)[\s>]")

    def survey(self) -> None:
        with self.text() as file:
            is_collection = re.search(r"<(\w+:)?collection[\s>/]", file.read(4096))
        if not is_collection and not any(islice(self.items(), 1)):
            raise Refusal("This file has no MARCXML record.", "MARCXML のレコードがありません。")
        refuse_other_kinds(self.items(), "MARCXML")

    def read(self, element: Element, place: Message) -> Item:
        if element.find("header[@status='deleted']") is not None:
            return Skipped(place, DELETED)
        fields = [_field(child) for child in element if child.tag in ("controlfield", "datafield")]
        return from_marc(MarcRecord(element.findtext("leader", ""), fields), place, self.source_note)

    def opening(self) -> str:
        return self.root("collection", _NAMESPACE)

    def closing(self) -> str:
        return "</collection>\n"


def _element(field: MarcField) -> str:
    if not field.indicators:
        return f'  <controlfield tag="{field.tag}">{field.data.translate(_ESCAPED)}</controlfield>\n'
    first, second = (indicator.translate(_ESCAPED) for indicator in field.indicators)
    subfields = "".join(
        f'    <subfield code="{code.translate(_ESCAPED)}">{text.translate(_ESCAPED)}</subfield>\n'
        for code, text in field.subfields
    )
    return f'  <datafield tag="{field.tag}" ind1="{first}" ind2="{second}">\n{subfields}  </datafield>\n'


def write(records: Iterable[Record], stream: BinaryIO, encoding: str, losses: Losses) -> None:
    stream.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{_NAMESPACE}">\n'.encode())
    for record in records:
        leader, fields = to_marc(losses.fit(record, "marc"))
        body = f"  <leader>{leader.translate(_ESCAPED)}</leader>\n{''.join(map(_element, fields))}"
        stream.write(f'<record type="Authority">\n{body}</record>\n'.encode())
    stream.write(b"</collection>\n")
