"""The identifiers and the years of one row."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from authority_desk.formats.identifiers import identifier, is_well_formed, known_scheme
from authority_desk.formats.tables.cells import is_placeholder
from authority_desk.formats.tables.life_dates import LifeYear, day_number_year, life_span, life_year
from authority_desk.formats.tables.numbers import LAST_YEAR, is_day_number, is_rounded, plain_number
from authority_desk.messages import Message
from authority_desk.records.heading import NARROW
from authority_desk.records.ids import is_record_id
from authority_desk.records.record import Extra, Identifier
from authority_desk.records.years import join_years

_BIRTH, _DEATH = Message("birth", "生年"), Message("death", "没年")
_LONGEST_LIFE = 120
_CINII_AUTHOR = re.compile(r"https?://ci\.nii\.ac\.jp/author/(\w{10})\W?.*")


@dataclass(slots=True)
class Leavings:
    """What a row gives besides its fields, and what must be said about it."""

    notes: list[str] = field(default_factory=list)
    extras: list[Extra] = field(default_factory=list)
    remarks: list[Message] = field(default_factory=list)

    def keep(self, head: str, value: str) -> None:
        self.extras.append(Extra("table", head, value))

    def say(self, en: str, ja: str) -> None:
        self.remarks.append(Message(en, ja))


def identify(
    numbers: Iterable[tuple[str, str, str]], source: str, left: Leavings
) -> tuple[str, tuple[Identifier, ...]]:
    """The record's ID and its identifiers, from each value's head, scheme and text."""
    record_id = ""
    found: list[Identifier] = []
    for head, scheme, text in numbers:
        if not scheme and ":" in text and not text.startswith(("http:", "https:")):
            if not is_placeholder((written := Identifier.parse(text)).value):
                found.append(identifier(*written))
            continue
        if scheme == "local" and not source and text.isascii() and text.isdigit():
            # A spreadsheet drops leading zeros, so they cannot tell two numbers apart.
            found += [Identifier(scheme, bare)] if (bare := text.lstrip("0")) else []
            continue
        text = plain_number(_CINII_AUTHOR.sub(r"\1", text.translate(NARROW).strip("<> ")))
        if is_record_id(text.upper()) and not record_id:
            record_id = text.upper()
        elif is_rounded(text):
            left.say(
                f"The ID {text} was rounded by a spreadsheet, and is left out.",
                f"ID {text} は表計算ソフトで丸められているため、取り込みません。",
            )
        elif text and not is_placeholder(text):
            if scheme in ("", "local"):
                scheme = known_scheme(source) or "local"
            bare = text.lstrip("0") if scheme == "local" and text.isdigit() else text
            if is_well_formed(number := identifier(scheme, bare.removeprefix("wd:"))):
                found.append(number)
            else:
                left.keep(head, text)
                left.say(
                    f"“{text[:60]}” under “{head}” is not an identifier of that kind, and is kept as it is.",
                    f"「{head}」列の「{text[:60]}」は外部 ID の形ではないため、そのまま保持します。",
                )
    return record_id, tuple(dict.fromkeys(found))


def _year(years: Sequence[LifeYear], event: Message, left: Leavings) -> str:
    for year, _, caution in years:
        if year:
            if caution:
                en = f"The year of {event.en} was taken as {year}. {caution.en}"
                left.say(en, f"{event.ja}を{year}としました。{caution.ja}")
            return year
    for unread in (year.unread for year in years):
        if unread:
            left.notes.append(f"{event.ja}の記載:{unread}")
            en = f"The year of {event.en} “{unread}” was not understood, and is kept in a NOTE."
            left.say(en, f"{event.ja}「{unread}」は解釈できないため、NOTE に残しました。")
        elif unread is not None:
            en = f"The date of {event.en} has no full year, and is left out."
            left.say(en, f"{event.ja}に西暦年も和暦年もないため、取り込みません。")
    return ""


def _among_day_numbers(cell: str, other: str) -> LifeYear:
    """In a column of Excel's day numbers, one up to 2100 is a day of 1900 to 1905, or a year that was typed alone.
    The other date of the life tells which, if there is one."""
    if is_day_number(cell):
        return day_number_year(int(cell))  # the remark on the whole column says so
    if not (cell.isascii() and cell.isdigit() and len(cell) <= 4 and 0 < int(cell) <= LAST_YEAR):
        return life_year(cell)
    number, as_day = int(cell), day_number_year(int(cell))
    is_year = abs(int(other) - number) <= _LONGEST_LIFE if other.isdigit() else number >= 1500
    if not is_year:
        return as_day
    en = f"As Excel's number of a day, it would be {as_day.year}."
    return LifeYear(cell, caution=Message(en, f"Excel のシリアル値であれば{as_day.year}年です。"))


def life_years(
    births: Sequence[str], deaths: Sequence[str], span: str, day_numbers: tuple[bool, bool], left: Leavings
) -> str:
    """`day_numbers` says whether the columns of births and of deaths hold Excel's numbers of days."""
    if span:
        born, died = life_span(span)
        births, deaths = [*births, born], [*deaths, died]
    starts, ends = [life_year(cell) for cell in births], [life_year(cell) for cell in deaths]
    if day_numbers[0]:
        starts = [_among_day_numbers(cell, ends[0].year if ends else "") for cell in births]
    if day_numbers[1]:
        ends = [_among_day_numbers(cell, starts[0].year if starts else "") for cell in deaths]
    start, end = _year(starts, _BIRTH, left), _year(ends, _DEATH, left)
    if start.isdigit() and end.isdigit() and int(end) < int(start):
        left.say(f"The years {start}-{end} are in the wrong order.", f"生没年 {start}-{end} の前後が逆です。")
    return join_years(start, end)
