"""A MARC record as plain values, whichever syntax it came in."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from authority_desk.messages import Refusal

Subfields = tuple[tuple[str, str], ...]
# Our own data, for which MARC has no place. Its presence also tells our exports from other files.
OWN_TAG = "998"
OWN_NAME = "Authority Desk"
NII_CODE = "NACSIS-CAT"
LOCAL_CODE = "AuthorityDesk"
_LINK = re.compile(r"(\d{3})-(\d+)(.*)", re.DOTALL)
_FIELD_SHAPE = re.compile("[ -#%-z|]{2}(?:\x1f(?:[!-#%-z][^\x1f]*)?)*")
# What is passed over in filing, such as von or Die, stands between marks: control characters, which Windows
# shows as ˜…œ or ˆ…‰, or the << >> and ¬ ¬ of German systems.
_NON_FILING = re.compile("<<([^<>]*)>>|¬([^¬]*)¬|˜([^˜œ]{1,30})œ|ˆ([^ˆ‰]{1,30})‰")


class MarcField(NamedTuple):
    """A control field has no indicators, and one subfield without a code."""

    tag: str
    indicators: str
    subfields: Subfields

    def values(self, codes: str) -> list[str]:
        return [text for code, text in self.subfields if code and code in codes]

    def first(self, codes: str) -> str:
        return next((text for code, text in self.subfields if code and code in codes), "")

    @property
    def data(self) -> str:
        return self.subfields[0][1] if self.subfields else ""

    def without(self, codes: str) -> "MarcField":
        return self._replace(subfields=tuple(s for s in self.subfields if not s[0] or s[0] not in codes))


class MarcRecord(NamedTuple):
    leader: str
    fields: list[MarcField]


# A field and its 880s. The 880s' $6 holds only the script: numbers are given out again on writing.
Group = tuple[MarcField, ...]


def control(tag: str, data: str) -> MarcField:
    return MarcField(tag, "", (("", data),))


def broken(en: str, ja: str) -> Refusal:
    return Refusal(f"The record is broken: {en}.", f"レコードが壊れています（{ja}）。")


def parse_field(tag: str, text: str) -> MarcField:
    """From its text in ISO 2709, where U+001F opens each subfield."""
    if tag < "010":
        return control(tag, text)
    if not _FIELD_SHAPE.fullmatch(text):
        raise broken(
            f"field {tag} has bad indicators or subfield codes",
            f"フィールド {tag} の指示子またはサブフィールド識別子が不正です",
        )
    indicators, *subfields = text.split("\x1f")
    return MarcField(tag, indicators, tuple((part[0], part[1:]) for part in subfields if part))


def without_non_filing_marks(text: str) -> str:
    return _NON_FILING.sub(lambda found: "".join(found.groups("")), text)


def linked_tag(field: MarcField) -> str:
    """The tag of the field, or for an 880 without a partner, of the field that it stands for."""
    return field.first("6")[:3] if field.tag == "880" else field.tag


def grouped(fields: list[MarcField]) -> list[Group]:
    if not any(field.tag == "880" for field in fields):
        return [(field,) for field in fields]
    groups: list[list[MarcField]] = []
    by_link: dict[tuple[str, int], list[MarcField]] = {}
    for field in sorted(fields, key=lambda field: field.tag == "880"):
        link = _LINK.match(field.first("6")[:40])
        if field.tag != "880":
            groups.append([field.without("6")])
            if link:
                by_link[field.tag, int(link[2])] = groups[-1]
        elif link and int(link[2]) and (group := by_link.get((link[1], int(link[2])))):
            group.append(field._replace(subfields=(("6", link[3]), *field.without("6").subfields)))
        else:
            alone = (
                (("6", f"{link[1]}-00{link[3]}"), *field.without("6").subfields) if link else field.subfields
            )
            groups.append([field._replace(subfields=alone)])
    return [tuple(group) for group in groups]


def linked(groups: Iterable[Group]) -> list[MarcField]:
    """The inverse of `grouped`."""
    fields: list[MarcField] = []
    alternates: list[MarcField] = []
    number = 0
    for field, *partners in groups:
        if partners:
            number += 1
            field = field._replace(subfields=(("6", f"880-{number:02}"), *field.subfields))
        for partner in partners:
            link = ("6", f"{field.tag}-{number:02}{partner.first('6')}")
            alternates.append(partner._replace(subfields=(link, *partner.without("6").subfields)))
        fields.append(field)
    # SFs, SAFs and NOTEs keep their order, which MARC allows within a block.
    return sorted(fields + alternates, key=lambda f: f.tag[0] if f.tag[0] in "456" else f.tag)
