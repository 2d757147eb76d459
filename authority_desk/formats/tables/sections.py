"""The rows under one row of heads: which are records, and what their ditto marks stand for."""

import re
from collections.abc import Sequence

from authority_desk.formats.items import Read
from authority_desk.formats.tables import remarks
from authority_desk.formats.tables.cells import (
    DITTO_MARKS,
    SECTION,
    is_placeholder,
    is_total,
    padded,
    why_no_record,
)
from authority_desk.formats.tables.columns import NAMING, READINGS, ROMANISED, Column
from authority_desk.formats.tables.numbers import year_as_day
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import name_type
from authority_desk.formats.tables.rows import RowReader
from authority_desk.messages import Message, Refusal
from authority_desk.readings.known_names import bearers

_NOTHING_ABOVE = Message("A ditto mark has no row above it.", "「〃」「同上」の指す行がありません。")
_ANONYMOUS = frozenset(
    ("著者不明", "著者不詳", "作者不明", "作者不詳", "作者未詳", "匿名", "Anonymous", "Various")
)
_NO_AUTHOR = Message("The work in this row has no name beside it.", "この行の著作には著者名がありません。")
_NO_NAME_ABOVE = Message(
    "The row that the ditto mark points to has no name.", "「〃」「同上」の指す行に名前がありません。"
)
MAY_BE_SECTION = Message(
    "The row has only this cell. Delete the record if it is the title of a section.",
    "この行には名称しかありません。区切りの見出しであれば、レコードを削除してください。",
)
_SECTION_WORD = re.compile(
    ".*(?:学部|学科|専攻|研究科|部門|講座|[委役職会教]員|理事|監事|顧問|教授|講師|助教|選挙区|比例代表|ブロック|地区|[部課係班組期]"
    "|一覧|名簿|リスト|その他)"
)
_OF_THE_NAME = (
    *NAMING,
    *READINGS,
    *ROMANISED,
    Column.GIVEN,
    Column.BIRTH,
    Column.DEATH,
    Column.DATE,
    Column.ID,
)


def _name_columns(plan: Plan) -> list[int]:
    return [at for at, role in enumerate(plan.columns) if role in (*NAMING, Column.GIVEN)]


class Section:
    def __init__(self, plan: Plan, source_note: str, is_title: bool | None) -> None:
        self.plan = plan
        self._rows = RowReader(plan, source_note, is_title)
        self._further = [
            (_name_columns(each), RowReader(each, source_note, is_title)) for each in plan.further
        ]
        self.is_export = plan.is_export
        self._name_columns = _name_columns(plan)
        self._of_the_name = [at for at, role in enumerate(plan.columns) if role in _OF_THE_NAME]
        self._years_as_days = [each.at for each in plan.profiles if remarks.holds_years_as_days(plan, each)]
        self._is_written = plan.naming in (Column.HDNG, Column.TITLE)
        self._usually_filled = sum(each.filled > 0.5 for each in plan.profiles)
        self._above: list[str] = []
        self._is_nameless_above = False

    def name(self, cells: Sequence[str]) -> str:
        for at in self._name_columns:
            if at < len(cells) and cells[at]:
                return cells[at]
        return ""

    def _further_readers(self, cells: Sequence[str]) -> list[RowReader]:
        """Those whose name the row has."""
        return [
            reader
            for columns, reader in self._further
            if not all(map(self._is_anonymous, (cells[at] for at in columns if at < len(cells))))
        ]

    def read(self, cells: Sequence[str], place: Message) -> list[Read]:
        readers = self._further_readers(cells)
        if not (readers and self._is_anonymous(self.name(cells))):
            readers.insert(0, self._rows)
        return [found for reader in readers for found in reader.read(cells, place)]

    def why_skipped(self, cells: Sequence[str]) -> Message | None:
        """To be asked of the rows in order: a ditto mark under 著者不明 does not reach the name above that."""
        name = self.name(cells)
        if name in DITTO_MARKS and self._is_nameless_above:
            return _NO_NAME_ABOVE
        if self._is_anonymous(name) and any(cells) and not self._further_readers(cells):
            self._is_nameless_above = True
        return self._why_no_record(cells)

    def _why_no_record(self, cells: Sequence[str]) -> Message | None:
        if any(cells[len(self.plan.profiles) :]):
            return None  # a broken row, which is rejected so that it can be mended
        name = self.name(cells)
        if self._is_anonymous(name) and self._further_readers(cells):
            return None
        if self._is_written and name:
            # A title may be anything, a lone letter or a whole sentence too.
            may_be_none = name[0] in "※【" or (len(name) < 12 and is_total([name]))
            return why_no_record(cells, name) if may_be_none else None
        filled = set(cells) - {""}
        if reason := why_no_record(cells, name):
            return reason
        if self.plan.has_works and len(filled) > 1 and self._is_anonymous(name):
            return _NO_AUTHOR
        if len(filled) > 1 or self._is_written:
            return None
        if not name:
            return SECTION if not filled or cells[0] else None
        is_among_persons = self.plan.is_of_persons and self._usually_filled > 1
        is_group = is_among_persons and _SECTION_WORD.fullmatch(name) and name_type(name) != "p"
        return SECTION if is_group and bearers(name, "surname") <= 3 else None

    def _is_anonymous(self, name: str) -> bool:
        """A source that gives 作者不詳 an ID of its own has a record for it."""
        return not name or is_placeholder(name) or (name in _ANONYMOUS and not self.plan.column(Column.ID))

    def may_be_title(self, cells: Sequence[str]) -> bool:
        is_alone = self._usually_filled > 2 and not self._is_written and len(set(cells) - {""}) == 1
        return (
            is_alone and bool(name := self.name(cells)) and self.plan.is_of_persons and name_type(name) != "p"
        )

    def resolved(self, cells: list[str]) -> list[str]:
        """With what its ditto marks stand for, and with years that Excel showed as dates put right."""
        if not DITTO_MARKS.isdisjoint(cells):
            if not self._above and self.name(cells) in DITTO_MARKS:
                raise Refusal(*_NOTHING_ABOVE)
            cells = padded(cells, max(len(cells), len(self.plan.profiles)))
            above = padded(self._above, len(cells))
            is_same_name = {cells[at] for at in self._name_columns} - {""} <= DITTO_MARKS and bool(
                self.name(cells)
            )
            # Under 本名, 同上 beside a new name says that the two are the same, as it does on a form.
            if not is_same_name and self.name(cells) != self.name(above):
                roles = dict(enumerate(self.plan.columns))
                cells = [
                    "" if cell == "同上" and roles.get(at) is Column.SF else cell
                    for at, cell in enumerate(cells)
                ]
            cells = [
                above[at]
                if cell in DITTO_MARKS or (is_same_name and not cell and at in self._of_the_name)
                else cell
                for at, cell in enumerate(cells)
            ]
        for at in self._years_as_days:
            if at < len(cells) and (year := year_as_day(cells[at])):
                cells[at] = str(year)
        self._above, self._is_nameless_above = cells, False
        return cells
