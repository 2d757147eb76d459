"""One row of a table to its records: one, unless a cell has several names."""

import re
from collections.abc import Iterator, Sequence

from authority_desk.formats.items import Read
from authority_desk.formats.outside import manual_reading, without_month_and_day
from authority_desk.formats.tables.cells import is_empty_mark, is_placeholder
from authority_desk.formats.tables.columns import (
    DESK_FILE,
    EXPORT_HEADS,
    KEPT_MARK,
    READINGS,
    WHOLE_NAMES,
    Column,
)
from authority_desk.formats.tables.entities import Entities
from authority_desk.formats.tables.name_cells import has_attached_role, is_divided_name
from authority_desk.formats.tables.numbers import compact_day, is_day_number, plain_number
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.private_columns import is_officers
from authority_desk.formats.tables.roles import type_code
from authority_desk.formats.tables.row_headings import (
    Built,
    NameColumn,
    Named,
    build,
    plain,
)
from authority_desk.formats.tables.row_names import NO_NAME, Cells, RowNames, lines_of
from authority_desk.formats.tables.row_values import Leavings, identify, life_years
from authority_desk.messages import Message, Refusal
from authority_desk.records.heading import NARROW, with_readings
from authority_desk.records.ids import is_title_id
from authority_desk.records.record import Identifier, Record, SeeAlso
from authority_desk.records.tagged import one_line, typed_heading, within_limit
from authority_desk.text.kana import widen_kana

_LIFE_HEAD = re.compile("生[年月ま]|誕生|出生|[没歿死逝]|命日|忌|birth|born|death|died|do[bd]", re.IGNORECASE)
_HAS_DATE = re.compile(r"\d|[一二三四五六七八九十正][月日]")
_UNLIMITED = (Column.PLACE, Column.SOURCE, Column.TYPE, Column.DATE, Column.CRTDT, Column.RNWDT, Column.NOTE)
_FEWEST_FOR_A_HABIT = 10  # rows
_NOT_READ = frozenset((Column.IGNORE, Column.PRIVATE, Column.FURTHER))
_TAGS = {
    "TYPE": (Column.TYPE,),
    "PLACE": (Column.PLACE,),
    "DATE": (Column.DATE, Column.BIRTH, Column.DEATH),
    "SF": (Column.SF, Column.FORMER_SURNAME, Column.ROMAJI, Column.SURNAME_ROMAJI, Column.GIVEN_ROMAJI),
    "SAF": (Column.SAF,),
    "NOTE": (Column.NOTE, Column.SOURCE),
    "IDENT": (Column.ID, Column.IDENT),
}
# What a row says of one person, and so of none of several in a cell.
_PERSONAL = (*_TAGS["PLACE"], *_TAGS["DATE"], *_TAGS["SF"], *_TAGS["SAF"], *_TAGS["IDENT"])


def _as_date(years: str) -> str:
    """A heading has `1965-`, but DATE has the year alone (8.1.3.4 F1)."""
    return years.removesuffix("-")


class RowReader:
    """A table with a HDNG column is in the manual's terms, and is taken as written. From any other, the
    heading is built, and `source_note` says where it came from."""

    def __init__(self, plan: Plan, source_note: str, is_title: bool | None) -> None:
        self._plan, self._source_note, self._is_title = plan, source_note, is_title
        self._roles, self._heads, self._naming = plan.columns, plan.heads, plan.naming
        roles = set(self._roles)
        self._carries = frozenset(
            ["HDNG", *(tag for tag, givers in _TAGS.items() if roles.intersection(givers))]
        )
        self._has_variants = "SF" in self._carries
        # In an export's own columns, a dash or なし is what the record holds.
        self._verbatim = {at for at, head in enumerate(self._heads) if head == DESK_FILE}
        if plan.is_export:
            self._verbatim |= {
                at for at, role in enumerate(self._roles) if at < len(EXPORT_HEADS) or role is Column.KEEP
            }
        self._dated = {
            each.at
            for each in plan.profiles
            if _LIFE_HEAD.search(each.text) and each.at not in plan.chosen and each.at not in self._verbatim
        }
        numbered = [at for at, role in enumerate(self._roles) if role in (Column.ID, Column.IDENT)]
        self._numbered = sorted(numbered, key=lambda at: self._roles[at] is not Column.ID)
        self._private = [each for each in plan.profiles if self._roles[each.at] is Column.PRIVATE]
        name, reading = plan.column(Column.HDNG, Column.SURNAME, *WHOLE_NAMES), plan.column(*READINGS)
        is_surname_first = Column.SURNAME_FIRST in roles
        self._column = NameColumn(
            plan.usual_type,
            is_surname_first,
            name.text if name else "",
            reading.text if reading else "ヨミ",
            is_divided=name is not None and name.share(is_divided_name) >= 0.5,
            has_attached_roles=name is not None
            and len(name.values) >= _FEWEST_FOR_A_HABIT
            and name.share(has_attached_role) > 0.5,
        )
        born, died = (
            any(
                any(map(is_day_number, each.values)) for each in plan.profiles if self._roles[each.at] is role
            )
            for role in (Column.BIRTH, Column.DEATH)
        )
        self._day_numbers = born, died
        self._names, self._entities = RowNames(plan), Entities(plan)

    def read(self, row: Sequence[str], place: Message) -> Iterator[Read]:
        if any(row[len(self._roles) :]):
            raise Refusal(
                f"The row has {len(row)} cells and the table has {len(self._roles)} columns. "
                "A value with a separator in it needs quotation marks.",
                f"表は{len(self._roles)}列ですが、この行は{len(row)}列あります。区切り文字を含む値は引用符で囲んでください。",
            )
        cells, left = self._sort_cells(row)
        if self._naming is Column.HDNG:
            yield self._as_written(row, cells, left, place)
            return
        names = self._names.of(row, cells, left)
        if len(names) > 1:
            self._set_personal_aside(row, cells, left, len(names))
        for named in names:
            own = Leavings(list(left.notes), list(left.extras), left.remarks) if len(names) > 1 else left
            yield self._built(named, row, cells, own, place)
            left.remarks = []

    def _sort_cells(self, row: Sequence[str]) -> tuple[Cells, Leavings]:
        cells, left = Cells(list), Leavings()
        for at, (role, cell) in enumerate(zip(self._roles, row, strict=False)):
            if not cell or role in _NOT_READ:
                continue
            if role is Column.KEEP:
                if at in self._dated and _HAS_DATE.search(cell):
                    cell = without_month_and_day(cell) if len(cell) > 2 else ""
                if at in self._verbatim or (cell and not is_empty_mark(cell)):
                    left.keep(self._heads[at].removesuffix(KEPT_MARK), cell)
            elif at in self._verbatim or not is_placeholder(cell):
                is_exported_identifier = role is Column.IDENT and at in self._verbatim
                if len(cell) > 1000 and role not in _UNLIMITED and not is_exported_identifier:
                    for line in (
                        cell.splitlines() if role in (Column.SF, Column.SAF, Column.IDENT) else [cell]
                    ):
                        within_limit(line)
                cells[role].append(cell)
        left.notes = cells.lines(Column.NOTE)
        return cells, left

    def _identify(
        self, row: Sequence[str], cells: Cells, left: Leavings
    ) -> tuple[str, tuple[Identifier, ...]]:
        if not self._numbered:
            return "", ()
        numbers = (
            (
                self._heads[at],
                self._plan.schemes.get(at) or ("local" if self._roles[at] is Column.ID else ""),
                line,
            )
            for at in self._numbered
            if at < len(row) and self._roles[at] in cells
            for line in lines_of(row[at])
        )
        return identify(numbers, cells.first(Column.SOURCE), left)

    def _is_title_row(self, record_id: str, cells: Cells, code: str, name: str) -> bool:
        if record_id:
            return is_title_id(record_id)
        if kind := cells.first(Column.KIND):
            return type_code(kind) == "title"
        if code == "title":
            return True
        if self._is_title is not None:
            return self._is_title
        return self._naming is Column.TITLE or (not code and " -- " in name)

    def _years(self, cells: Cells, span: str, left: Leavings) -> str:
        births, deaths = cells.get(Column.BIRTH, []), cells.get(Column.DEATH, [])
        if births and (era := cells.first(Column.ERA)) and len(births[0].rstrip("年")) <= 2:
            births = [era + births[0]]
        return life_years(births, deaths, span, self._day_numbers, left) if births or deaths or span else ""

    def _as_written(self, row: Sequence[str], cells: Cells, left: Leavings, place: Message) -> Read:
        record_id, identifiers = self._identify(row, cells, left)
        name = cells.first(Column.HDNG)
        if not name and not any(role in cells for role in (Column.SF, Column.NOTE, Column.TYPE)):
            raise Refusal(*NO_NAME)
        written = cells.first(Column.TYPE).translate(NARROW)
        code = (len(written) > 1 and type_code(written)) or written
        is_title = self._is_title_row(record_id, cells, code, name)
        hdng = typed_heading(name)
        if "||" not in hdng:
            hdng = with_readings(hdng, manual_reading(cells.first(Column.READING), is_name=not is_title))
        see_from = list(map(typed_heading, cells.lines(Column.SF)))
        romaji = cells.romaji
        see_from += [romaji] * bool(romaji and romaji not in (name, *see_from))
        date = plain_number(cells.first(Column.DATE)) or _as_date(self._years(cells, "", left))
        record = self._record(
            cells, left, hdng, code, date, see_from, record_id, identifiers, is_title=is_title
        )
        # An export has one row a record, so that even equal rows are records of their own.
        entity = "" if self._plan.is_export else self._entities.key(row, record, hdng)
        return Read(record, place, tuple(left.remarks), self._carries, entity)

    def _set_personal_aside(self, row: Sequence[str], cells: Cells, left: Leavings, count: int) -> None:
        left.say(
            f"The cell has {count} names, and each makes a record.",
            f"1 つのセルに {count} 名あるため、別々のレコードにします。",
        )
        for at, (role, cell) in enumerate(zip(self._roles, row, strict=False)):
            if role in _PERSONAL and role in cells:
                del cells[role]
                head = self._heads[at]
                left.keep(head, without_month_and_day(cell) if role in (Column.BIRTH, Column.DEATH) else cell)
                left.say(
                    f"It is not known whose “{head}” is, so it is kept as it is.",
                    f"「{head}」は誰のものか分からないため、そのまま保持します。",
                )

    def _built(self, named: Named, row: Sequence[str], cells: Cells, left: Leavings, place: Message) -> Read:
        record_id, identifiers = self._identify(row, cells, left)
        written = cells.first(Column.TYPE)
        code = written and type_code(plain(written))
        if written and not code:
            left.keep(self._heads[self._roles.index(Column.TYPE)], written)
        is_title, date = self._is_title_row(record_id, cells, code, named.name), ""
        if is_title:
            name, _, reading = widen_kana(named.name).partition("||")
            built = Built(name.strip(), manual_reading(reading or named.reading, is_name=False), "", [])
        else:
            has_life = Column.BIRTH in cells or Column.DEATH in cells
            built = build(named, code, self._column, left, has_life=has_life)
            span = cells.first(Column.DATE)
            date = (
                plain_number(span)
                if span and built.type in ("c", "m")
                else self._years(cells, span or built.years, left)
            )
        if not built.access_point:
            raise Refusal(*NO_NAME)
        if built.type in ("c", "m"):
            for each in self._private:
                if (
                    each.at < len(row)
                    and row[each.at]
                    and not (is_officers(each) or is_empty_mark(row[each.at]))
                ):
                    left.keep(each.text, row[each.at])
        if Column.SOURCE not in cells and not any("による" in note for note in left.notes):
            left.notes.append(self._source_note)
        see_from = self._names.variants(row, cells, built, left) if self._has_variants else built.variants
        record = self._record(
            cells,
            left,
            built.hdng(date),
            built.type,
            date if built.type in ("c", "m") and Column.DATE in cells else _as_date(date),
            see_from,
            record_id,
            identifiers,
            is_title=is_title,
        )
        entity = self._entities.key(row, record, built.access_point)
        return Read(record, place, tuple(left.remarks), self._carries, entity)

    def _record(
        self,
        cells: Cells,
        left: Leavings,
        hdng: str,
        code: str,
        date: str,
        see_from: Sequence[str],
        record_id: str,
        identifiers: tuple[Identifier, ...],
        *,
        is_title: bool,
    ) -> Record:
        sources = [one_line(text).removesuffix("による") + "による" for text in cells.get(Column.SOURCE, ())]
        return Record(
            hdng=within_limit(hdng),
            type="" if code == "title" else code,
            place=cells.first(Column.PLACE),
            date=date,
            see_from=tuple(see_from),
            see_also=tuple(SeeAlso.parse(typed_heading(text)) for text in cells.lines(Column.SAF)),
            notes=(*left.notes, *sources),
            id=record_id,
            is_title=is_title,
            created=compact_day(cells.first(Column.CRTDT)) if Column.CRTDT in cells else "",
            renewed=compact_day(cells.first(Column.RNWDT)) if Column.RNWDT in cells else "",
            identifiers=identifiers,
            extras=tuple(left.extras),
        )
