"""What a column of a table can mean, and a table as a person is shown it."""

import re
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from authority_desk.messages import Message
from authority_desk.records.record import TAGS


class Column(StrEnum):
    KEEP = "keep"
    IGNORE = "ignore"
    PRIVATE = "private"
    ID = "id"
    HDNG = "hdng"
    NAME = "name"
    PERSON = "person"
    SURNAME_FIRST = "surname_first"
    BODY = "body"
    TITLE = "title"
    FURTHER = "further"
    READING = "reading"
    ROMAJI = "romaji"
    SURNAME = "surname"
    GIVEN = "given"
    MIDDLE = "middle"
    SUFFIX = "suffix"
    SURNAME_READING = "surname_reading"
    GIVEN_READING = "given_reading"
    SURNAME_ROMAJI = "surname_romaji"
    GIVEN_ROMAJI = "given_romaji"
    ERA = "era"
    BIRTH = "birth"
    DEATH = "death"
    TYPE = "type"
    KIND = "kind"
    PLACE = "place"
    DATE = "date"
    SF = "sf"
    FORMER_SURNAME = "former_surname"
    SAF = "saf"
    NOTE = "note"
    SOURCE = "source"
    IDENT = "ident"
    CRTDT = "crtdt"
    RNWDT = "rnwdt"

    @property
    def label(self) -> Message:
        return _LABELS[self]


_LABELS = {
    Column.KEEP: Message("Keep as it is", "そのまま保持"),
    Column.IGNORE: Message("Leave out", "取り込まない"),
    Column.PRIVATE: Message("Private: leave out for persons", "個人情報（個人では除く）"),
    Column.ID: Message("ID", "ID"),
    Column.HDNG: Message("HDNG, as written", "HDNG（記入のまま）"),
    Column.NAME: Message("Name of any kind", "名称（種別を問わない）"),
    Column.PERSON: Message("Name of a person", "氏名"),
    Column.SURNAME_FIRST: Message("Name of a person, surname first", "氏名（欧文も姓が先）"),
    Column.BODY: Message("Name of a body", "団体名"),
    Column.TITLE: Message("Uniform title", "統一書名"),
    Column.FURTHER: Message("Of a further name, such as a joint author", "共著者など（別のレコードにする）"),
    Column.READING: Message("Reading", "ヨミ"),
    Column.ROMAJI: Message("Name in romaji", "ローマ字形"),
    Column.SURNAME: Message("Surname", "姓"),
    Column.GIVEN: Message("Given name", "名"),
    Column.MIDDLE: Message("Middle name", "ミドルネーム"),
    Column.SUFFIX: Message("Suffix, such as Jr.", "Jr. などの付記"),
    Column.SURNAME_READING: Message("Reading of the surname", "姓のヨミ"),
    Column.GIVEN_READING: Message("Reading of the given name", "名のヨミ"),
    Column.SURNAME_ROMAJI: Message("Surname in romaji", "姓のローマ字形"),
    Column.GIVEN_ROMAJI: Message("Given name in romaji", "名のローマ字形"),
    Column.ERA: Message("Era of the year of birth", "生年の元号"),
    Column.BIRTH: Message("Birth (only the year is kept)", "生年（月日は捨てる）"),
    Column.DEATH: Message("Death (only the year is kept)", "没年（月日は捨てる）"),
    Column.TYPE: Message("TYPE", "TYPE（種別）"),
    Column.KIND: Message("Name or uniform title", "名称・統一書名の別"),
    Column.PLACE: Message("PLACE", "PLACE（場所）"),
    Column.DATE: Message("DATE", "DATE（日付）"),
    Column.SF: Message("SF (see from)", "SF（から見よ参照）"),
    Column.FORMER_SURNAME: Message("Former surname", "旧姓"),
    Column.SAF: Message("SAF (see also from)", "SAF（からも見よ参照）"),
    Column.NOTE: Message("NOTE", "NOTE（注記）"),
    Column.SOURCE: Message("Source of the data", "情報源"),
    Column.IDENT: Message("Outside identifier", "外部 ID"),
    Column.CRTDT: Message("Date created", "作成日（CRTDT）"),
    Column.RNWDT: Message("Date renewed", "更新日（RNWDT）"),
}

WHOLE_NAMES = (Column.PERSON, Column.SURNAME_FIRST, Column.NAME, Column.BODY, Column.TITLE)
NAMING = (Column.HDNG, Column.SURNAME, *WHOLE_NAMES)
READINGS = (Column.READING, Column.SURNAME_READING, Column.GIVEN_READING)
ROMANISED = (Column.ROMAJI, Column.SURNAME_ROMAJI, Column.GIVEN_ROMAJI)
KEPT_MARK = " (kept)"
DESK_FILE = "DESK_FILE"  # the column in which an export names the authority file that it came from
EXPORT_HEADS = ("ID", "KIND", *TAGS, "IDENT", "CRTDT", "RNWDT")
_MOST_LISTED = 30
_NEEDS_QUOTES = re.compile(r"[^\w=.\-\x80-\U0010ffff]")
_UNQUOTABLE = re.compile(r'["$`!%\\]|^-')


def listed(heads: Sequence[str]) -> Message:
    shown = [head[:40] for head in heads[:_MOST_LISTED]] + ["…"] * (len(heads) > _MOST_LISTED)
    return Message(", ".join(shown), "、".join(shown))


def left_out(heads: Sequence[str]) -> Message:
    en, ja = listed(heads)
    return Message(
        f"Columns that hold private data are left out for persons: {en}.",
        f"個人情報の列は取り込みません（個人の行）: {ja}。",
    )


def column_label(heads: Sequence[str], at: int) -> str:
    """The head, with the column's position if another has the same head."""
    return heads[at][:40] if heads.count(heads[at]) == 1 else f"{heads[at][:40]} #{at + 1}"


def quoted(text: str) -> str:
    """As one word of a command."""
    return f'"{text}"' if _NEEDS_QUOTES.search(text) else text


def map_option(heads: Sequence[str], at: int, role: Column) -> str:
    """The option that gives a column a role, as it can be typed into any shell."""
    head = heads[at]
    is_plain = heads.count(head) == 1 and len(head) <= 30 and not _UNQUOTABLE.search(head)
    text = f"{head}={role}" if is_plain else f"#{at + 1}={role}"
    return f"--map {quoted(text)}"


class Doubt(NamedTuple):
    """One of two interpretations that was assumed."""

    assumed: Message
    columns: tuple[int, ...]  # those in question, from 0
    otherwise: tuple[tuple[int, Column], ...]  # the roles that give the other interpretation

    def with_advice(self, heads: Sequence[str], *, in_window: bool) -> Message:
        en, ja = self.assumed
        if in_window:
            changes = [(column_label(heads, at), role.label) for at, role in self.otherwise]
            how_en = " and ".join(f"“{head}” to “{label.en}”" for head, label in changes)
            how_ja = "、".join(f"「{head}」列を「{label.ja}」に" for head, label in changes)
            return Message(
                f"{en} Is that right? If not, set {how_en}.",
                f"{ja}よろしいですか？ 違う場合は{how_ja}してください。",
            )
        options = " ".join(map_option(heads, at, role) for at, role in self.otherwise)
        return Message(f"{en} To say otherwise: {options}", f"{ja}違う場合の指定例: {options}")


class Table(NamedTuple):
    """A table as it is being read, for a person to check and correct."""

    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]  # the first few, each as long as `heads`
    columns: tuple[Column, ...]  # a role for each head
    head_row: int  # from 1, and the upper one of two; 0 if there is none
    sheets: tuple[str, ...] = ()
    sheet: str = ""
    separator: str = ""
    doubts: tuple[Doubt, ...] = ()
    rows_above: tuple[int, ...] = ()  # the numbers of the filled rows above the heads, which are not read

    @property
    def is_usable(self) -> bool:
        """Whether some column gives a heading."""
        return any(role in NAMING for role in self.columns)

    @property
    def private_heads(self) -> list[str]:
        return [head for head, role in zip(self.heads, self.columns, strict=True) if role is Column.PRIVATE]
