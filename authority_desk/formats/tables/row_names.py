"""The names that a row gives, and their other forms."""

import re
from collections import defaultdict
from collections.abc import Sequence

from authority_desk.formats.outside import single_spaced
from authority_desk.formats.tables import sounds
from authority_desk.formats.tables.alias_cells import Alias, aliases
from authority_desk.formats.tables.cells import is_no_other_name
from authority_desk.formats.tables.columns import (
    READINGS,
    WHOLE_NAMES,
    Column,
)
from authority_desk.formats.tables.name_cells import name_cell, several_names
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.row_headings import (
    Built,
    Named,
    former_name,
    plain,
    variant,
)
from authority_desk.formats.tables.row_values import Leavings
from authority_desk.formats.tables.several import people_in
from authority_desk.messages import Message, Refusal
from authority_desk.records.heading import NARROW
from authority_desk.records.tagged import one_line
from authority_desk.rules.responsibility.roles import with_role_slashes
from authority_desk.rules.source_notes import second_name_note
from authority_desk.rules.stray_words import without_label
from authority_desk.text.scripts import has_japanese

_NO_LABEL = re.compile(r"Q\d+|https?://\S+")
NO_NAME = Message("The row has no name or heading.", "この行には名称（HDNG）がありません。")


class Cells(defaultdict[Column, list[str]]):
    """The values of one row, by role."""

    def first(self, role: Column) -> str:
        values = self.get(role)
        return "" if not values else values[0] if values[0].isprintable() else one_line(values[0])

    def joined(self, surname: Column, given: Column) -> str:
        return ", ".join([single_spaced(self[role][0]) for role in (surname, given) if role in self])

    def lines(self, role: Column) -> list[str]:
        return [line for cell in self[role] for line in lines_of(cell)] if role in self else []

    @property
    def romaji(self) -> str:
        romaji = self.joined(Column.SURNAME_ROMAJI, Column.GIVEN_ROMAJI) or self.first(Column.ROMAJI)
        return romaji and single_spaced(romaji.translate(NARROW))


def lines_of(cell: str) -> list[str]:
    return [line for line in map(str.strip, cell.splitlines()) if line]


def _people(cell: str) -> list[str]:
    return [each for name in several_names(cell) for each in people_in(name)]


def _readings_of_several(cell: str, names: Sequence[str]) -> list[str]:
    """A holdings list often has the reading of its first author alone."""
    count = len(names)
    for separator in (r"(?:[;\n]|\|+|//)", "[、/]", "[,・]"):
        if len(readings := re.split(rf"\s*{separator}\s*", cell)) == count:
            return readings
    is_firsts = cell and sounds.fit(name_cell(names[0], cell, usual_type="p").name, cell) == 1
    return [cell if is_firsts else "", *[""] * (count - 1)]


class RowNames:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._roles, self._heads = plan, plan.columns, plan.heads
        self._whole = next((role for role in WHOLE_NAMES if role in self._roles), Column.NAME)
        self._reading_head = found.text if (found := plan.column(*READINGS)) else ""
        self._has_only_whole_names = {Column.SURNAME, *READINGS[1:]}.isdisjoint(self._roles)
        self._has_one_name = plan.naming is Column.TITLE or plan.is_of_bodies

    def of(self, row: Sequence[str], cells: Cells, left: Leavings) -> list[Named]:
        if self._has_one_name and self._has_only_whole_names and (name := cells.first(self._whole)):
            return [
                Named(name if self._whole is Column.TITLE else _checked(name), cells.first(Column.READING))
            ]
        surname, whole = cells.first(Column.SURNAME), "".join(cells.get(self._whole, ())[:1])
        given = " ".join(filter(None, (cells.first(Column.GIVEN), cells.first(Column.MIDDLE))))
        halves = cells.first(Column.SURNAME_READING), cells.first(Column.GIVEN_READING)
        whole_reading = "".join(cells.get(Column.READING, ())[:1])
        reading = ", ".join(filter(None, halves)) if all(halves) or not whole_reading else whole_reading
        if surname and given:
            if whole and not set(surname + given) >= set(whole) - set(" 　,，"):
                left.keep(self._heads[self._roles.index(self._whole)], whole)
            return [Named(surname, one_line(reading), given, cells.first(Column.SUFFIX))]
        name = whole or surname or given or self._stand_in(row, cells)
        if not name:
            raise Refusal(*NO_NAME)
        _checked(name)
        if not whole and self._plan.wider_place is not None:
            at = self._plan.readings_of.get(self._plan.wider_place, len(row))
            reading = "".join(row[at : at + 1])
        is_one = self._has_one_name or " -- " in name
        narrow = plain(name)
        names = [name] if is_one else _people(with_role_slashes(narrow))
        if len(names) == 1:
            name = one_line(name if is_one or names[0] == narrow else names[0])
            return [Named(name, one_line(reading), is_one_part=not whole and bool(surname or given))]
        readings = _readings_of_several(plain(reading), names)
        if reading and not readings[0]:
            left.keep(self._reading_head, reading)
        return [Named(*each, cell=narrow) for each in zip(names, readings, strict=True)]

    def _stand_in(self, row: Sequence[str], cells: Cells) -> str:
        """For a row whose name cell is empty: a foreigner's name in Latin letters, or a prefecture's."""
        at = self._plan.wider_place
        return "".join(row[at : at + 1]) if at is not None else cells.romaji

    def variants(self, row: Sequence[str], cells: Cells, built: Built, left: Leavings) -> list[str]:
        """A label such as 本名 goes to a NOTE."""
        found: list[str] = []
        for at, role in enumerate(self._roles[: len(row)] if Column.SF in cells else ()):
            if role is Column.SF:
                is_wikidata = self._heads[at].endswith("AltLabel")
                others = (
                    [Alias(text.strip()) for text in row[at].split(", ")]
                    if is_wikidata
                    else aliases(row[at], built.type)
                )
                read_at = self._plan.readings_of.get(at, len(row)) if len(others) == 1 else len(row)
                reading = "".join(cell for cell in row[read_at : read_at + 1] if not is_no_other_name(cell))
                for other in (each for each in others if each.name and not is_no_other_name(each.name)):
                    left.notes += [second_name_note(single_spaced(plain(other.name)), other.label)] * bool(
                        other.label
                    )
                    found.append(
                        former_name(plain(other.name), built.access_point)
                        if other.is_former_surname
                        else variant(other.name, other.reading or reading, built.type)
                    )
        if (former := cells.first(Column.FORMER_SURNAME)) and not is_no_other_name(former):
            found.append(former_name(plain(without_label(former)[0]), built.access_point))
        if romaji := cells.romaji:
            is_invertible = (
                built.type == "p" and "," in built.access_point + built.reading and "," not in romaji
            )
            is_same = not has_japanese(built.access_point) and set(romaji.split()) == set(
                built.access_point.replace(",", "").split()
            )
            found += [variant(romaji, "", "p", built.reading) if is_invertible else romaji] * (not is_same)
        found += built.variants
        return [text for text in dict.fromkeys(found) if text != built.access_point]


def _checked(name: str) -> str:
    """Wikidata gives an item's number for its label where it has none in the language asked for."""
    if _NO_LABEL.fullmatch(name):
        raise Refusal(
            f"“{name[:60]}” is an identifier, and not a name.",
            f"「{name[:60]}」は識別子で、名称ではありません。",
        )
    return name
