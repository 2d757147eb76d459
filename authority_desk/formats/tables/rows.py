"""One row of a table to one record."""

import re
from collections import defaultdict
from collections.abc import Sequence

from authority_desk.formats.identifiers import identifier, known_scheme
from authority_desk.formats.outside import manual_reading, single_spaced, without_month_and_day
from authority_desk.formats.tables.columns import KEPT_MARK, NAMING, Column, Table, head_scheme
from authority_desk.formats.tables.life_dates import life_year
from authority_desk.formats.tables.numbers import compact_day, is_rounded, plain_number
from authority_desk.messages import Message, Refusal
from authority_desk.records.heading import NARROW, parse_heading, with_readings
from authority_desk.records.ids import is_record_id, is_title_id
from authority_desk.records.kind import Kind
from authority_desk.records.record import Extra, Identifier, Record, SeeAlso
from authority_desk.records.tagged import one_line, typed_heading, within_limit
from authority_desk.records.years import join_years, split_years
from authority_desk.text.kana import widen_kana
from authority_desk.text.scripts import HIRAGANA, KANJI

_TYPES = {
    word: code
    for code, words in {
        "p": "個人 個人名 人名 人物 person",
        "f": "家族 家族名 family",
        "c": "団体 団体名 body corporate",
        "m": "会議 会議名 conference meeting",
    }.items()
    for word in words.split()
}
_TITLE_WORDS = ("title", "統一書名")
_LIFE_HEAD = re.compile("[生没歿誕死逝]|命日|忌|birth|born|death|died|do[bd]", re.IGNORECASE)
_HAS_DATE = re.compile(r"\d|[一二三四五六七八九十正][月日]")
_PART = f"[{KANJI}{HIRAGANA}ヶケノツ]"
_DIVIDED = re.compile(rf"({_PART}{{1,4}})(?: ?[/‖∥,、] ?| )([{KANJI}{HIRAGANA}ァ-ヶー]{{1,5}})((?:,|\().*)?")
_UNPARSED = (Column.PLACE, Column.SOURCE, Column.TYPE, Column.DATE, Column.CRTDT, Column.RNWDT)
_TOTAL = frozenset(("合計", "計", "総計", "以上", "total"))

_Cells = defaultdict[Column, list[str]]


def is_total(cells: Sequence[str]) -> bool:
    return next(filter(None, cells), "").lower() in _TOTAL


class RowReader:
    """A table with a HDNG column is in the manual's terms, and is taken as written. From any other, the
    heading is built, and `source_note` says where it came from."""

    def __init__(self, table: Table, source_note: str, is_title: bool | None) -> None:
        self._columns = list(zip(table.columns, table.heads, strict=True))
        self._naming = next(role for role in NAMING if role in table.columns)
        self._schemes = {head: head_scheme(head) for head in table.heads}
        self._life_heads = {head for head in table.heads if _LIFE_HEAD.search(head)}
        self._source_note = source_note
        self._is_title = is_title

    def read(self, row: Sequence[str]) -> tuple[Record, tuple[Message, ...]]:
        if any(row[len(self._columns) :]):
            raise Refusal(
                f"The row has {len(row)} cells and the table has {len(self._columns)} columns. "
                "A value with a separator in it needs quotation marks.",
                f"表は{len(self._columns)}列ですが、この行は{len(row)}列あります。区切り文字を含む値は引用符で囲んでください。",
            )
        cells: _Cells = defaultdict(list)
        extras: list[Extra] = []
        numbers: list[tuple[str, str]] = []
        for (role, head), cell in zip(self._columns, row, strict=False):
            if not cell:
                continue
            if role is Column.KEEP:
                if head in self._life_heads and _HAS_DATE.search(cell):
                    cell = without_month_and_day(cell) if len(cell) > 2 else ""
                if cell:
                    extras.append(Extra("table", head.removesuffix(KEPT_MARK), cell))
            elif role is Column.IDENT or role is Column.ID:
                scheme = self._schemes[head] or ("" if role is Column.IDENT else "local")
                numbers += ((scheme, line) for line in _lines(cell))
            elif role is Column.NOTE:
                cells[role] += _lines(cell)
            elif role in (Column.SF, Column.SAF):
                cells[role] += map(within_limit, _lines(cell))
            elif role is not Column.IGNORE:
                cells[role].append(one_line(cell if role in _UNPARSED else within_limit(cell)))
        return _Row(cells, self._naming).record(numbers, tuple(extras), self._is_title, self._source_note)


def _lines(cell: str) -> list[str]:
    return [line for line in map(str.strip, cell.splitlines()) if line]


class _Row:
    def __init__(self, cells: _Cells, naming: Column) -> None:
        self._cells = cells
        self._naming = naming
        self._notes = cells[Column.NOTE]
        self._remarks: list[Message] = []

    def _get(self, role: Column) -> str:
        values = self._cells.get(role)
        return values[0] if values else ""

    def _joined(self, surname: Column, given: Column) -> str:
        return ", ".join(filter(None, (single_spaced(self._get(surname)), single_spaced(self._get(given)))))

    def record(
        self, numbers: list[tuple[str, str]], extras: tuple[Extra, ...], is_title: bool | None, source: str
    ) -> tuple[Record, tuple[Message, ...]]:
        as_written = self._naming is Column.HDNG
        record_id, identifiers = self._identify(numbers)
        name = self._joined(Column.SURNAME, Column.GIVEN) if self._naming is Column.SURNAME else ""
        name = name or self._get(self._naming)
        if not name and not (
            as_written and any(self._cells[r] for r in (Column.SF, Column.NOTE, Column.TYPE))
        ):
            raise Refusal("The row has no name or heading.", "この行には名称（HDNG）がありません。")
        code = self._get(Column.TYPE).translate(NARROW)
        code = _TYPES.get(code.lower(), code if as_written else code.lower())
        if code.lower() in _TITLE_WORDS:
            is_title, code = True, ""
        if record_id:
            is_title = is_title_id(record_id)
        elif kind := self._get(Column.KIND):
            is_title = kind.lower() in _TITLE_WORDS
        elif is_title is None:
            is_title = self._naming is Column.TITLE or (not code and " -- " in name)
        date = "" if is_title and not as_written else self._date(code)
        if as_written:
            hdng = typed_heading(name)
            if "||" not in hdng:
                hdng = with_readings(hdng, manual_reading(self._get(Column.READING), is_name=not is_title))
        elif is_title:
            hdng = self._with_reading(name, is_name=False)
        else:
            hdng, code = self._name(name, code, date)
        romaji = self._joined(Column.SURNAME_ROMAJI, Column.GIVEN_ROMAJI) or self._get(Column.ROMAJI)
        see_from = list(map(typed_heading, self._cells[Column.SF]))
        if romaji and (romaji := romaji.translate(NARROW)) not in (name, *see_from):
            see_from.append(within_limit(romaji))
        sources = [
            text if text.endswith("による") else f"{text}による" for text in self._cells[Column.SOURCE]
        ]
        if not (as_written or sources or any("による" in note for note in self._notes)):
            sources = [source]
        record = Record(
            hdng=within_limit(hdng),
            type=code,
            place=self._get(Column.PLACE),
            date=date,
            see_from=tuple(see_from),
            see_also=tuple(SeeAlso.parse(typed_heading(text)) for text in self._cells[Column.SAF]),
            notes=(*self._notes, *sources),
            id=record_id,
            is_title=is_title,
            created=compact_day(self._get(Column.CRTDT)),
            renewed=compact_day(self._get(Column.RNWDT)),
            identifiers=identifiers,
            extras=extras,
        )
        return record, tuple(self._remarks)

    def _identify(self, numbers: list[tuple[str, str]]) -> tuple[str, tuple[Identifier, ...]]:
        record_id = ""
        found: list[Identifier] = []
        for scheme, text in numbers:
            if not scheme and ":" in text and not text.startswith(("http:", "https:")):
                found.append(identifier(*Identifier.parse(text)))
                continue
            text = plain_number(text.translate(NARROW).strip("<> "))
            if is_record_id(text.upper()) and not record_id:
                record_id = text.upper()
            elif is_rounded(text):
                en = f"The ID {text} was rounded by a spreadsheet, and is left out."
                self._remarks.append(
                    Message(en, f"ID {text} は表計算ソフトで丸められているため、取り込みません。")
                )
            elif text:
                if scheme in ("", "local"):
                    scheme = known_scheme(self._get(Column.SOURCE)) or "local"
                # A spreadsheet drops leading zeros, so they cannot tell two numbers apart.
                bare = (text.lstrip("0") or "0") if scheme == "local" and text.isdigit() else text
                found.append(identifier(scheme, bare))
        return record_id, tuple(dict.fromkeys(found))

    def _date(self, code: str) -> str:
        written = self._get(Column.DATE)
        if written and (self._naming is Column.HDNG or code in ("c", "m") or self._naming is Column.BODY):
            return plain_number(written)
        births, deaths = self._cells[Column.BIRTH], self._cells[Column.DEATH]
        if written:
            # One date (1867-02-09), or two joined by a dash.
            whole = life_year(written).year and not re.search(r"[-〜～~]$|\d{3}\D+\d{3}", written)
            born, died = (written, "") if whole else split_years(written)
            if re.search(r"\d{3}-\d\d?-", written) and not whole:
                born, died = [*re.findall(r"\d{3,4}", written), ""][:2]
            births, deaths = [*births, born], [*deaths, died]
        return join_years(
            self._year(births, Message("birth", "生年")), self._year(deaths, Message("death", "没年"))
        )

    def _year(self, cells: list[str], event: Message) -> str:
        years = [life_year(cell) for cell in cells]
        for year, _, caution in years:
            if year:
                if caution:
                    en = f"The year of {event.en} was taken as {year}. {caution.en}"
                    self._remarks.append(Message(en, f"{event.ja}を{year}としました。{caution.ja}"))
                return year
        for unread in (year.unread for year in years):
            if unread:
                self._notes.append(f"{event.ja}の記載:{unread}")
                en = f"The year of {event.en} “{unread}” was not understood, and is kept in a NOTE."
                self._remarks.append(
                    Message(en, f"{event.ja}「{unread}」は解釈できないため、NOTE に残しました。")
                )
            elif unread is not None:
                en = f"The date of {event.en} has no full year, and is left out."
                self._remarks.append(Message(en, f"{event.ja}に西暦年も和暦年もないため、取り込みません。"))
        return ""

    def _with_reading(self, name: str, *, is_name: bool, divided: bool = False) -> str:
        name, _, reading = widen_kana(name).partition("||")
        reading = reading or self._joined(Column.SURNAME_READING, Column.GIVEN_READING)
        reading = manual_reading(reading or self._get(Column.READING), is_name=is_name)
        if divided and "," not in reading:
            reading = re.sub(" ?[/‖∥、] ?| ", ", ", reading, count=1)
        return with_readings(name.strip(), reading)

    def _name(self, name: str, code: str, date: str) -> tuple[str, str]:
        """The heading and TYPE. A name that could be a person's or a body's is left without TYPE."""
        name = single_spaced(widen_kana(name))
        if self._naming is Column.BODY:
            code = code or "c"
        elif code in ("", "p"):
            is_person = self._naming is not Column.NAME or bool(self._cells[Column.BIRTH])
            if self._naming is not Column.SURNAME:
                name, bars, reading = name.translate(NARROW).partition("||")
                if parts := _DIVIDED.fullmatch(name):
                    name = f"{parts[1]}, {parts[2]}{parts[3] or ''}"
                name = re.sub(" ?, ?", ", ", name) + bars + reading
            if is_person or "," in name + self._get(Column.READING).translate(NARROW):
                code = "p"
        if code != "p":
            return self._with_reading(name, is_name=True), code
        divided = bool(_DIVIDED.match(name)) and bool(self._get(Column.READING))
        heading = parse_heading(self._with_reading(name, is_name=True, divided=divided), Kind.PERSON)
        if date and not re.search(r"\d{3}", heading.access_point):
            return heading.with_access_point(f"{heading.access_point}, {date}"), code
        return heading.text, code
