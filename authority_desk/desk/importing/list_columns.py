"""The columns by which a list's rows are known again: its numbers, and the titles of works."""

from collections import defaultdict
from dataclasses import replace

from authority_desk.desk.importing.values import digest, values_of
from authority_desk.formats.tables.columns import Column, Table
from authority_desk.formats.tables.heads import (
    is_persons_number,
    is_works_number,
    may_be_key,
    may_number_rows,
    read_head,
)
from authority_desk.records.record import Extra, Record

# By field or by the head of a kept column. A record made of several rows has a line from each.
Lines = dict[str, set[str]]


def _local_numbers(record: Record) -> set[str]:
    return {each.value for each in record.identifiers if each.scheme == "local"}


def _numbers_in(extras: list[Extra]) -> set[str]:
    return {line.lstrip("0") for extra in extras for line in extra.value.splitlines()}


class ListColumns:
    """A row's number (No.) changes whenever a row is put in above it. A key (会員番号) is meant not to."""

    def __init__(self, table: Table) -> None:
        roles = dict(zip(table.heads, table.columns, strict=True))
        kept = [head for head, role in roles.items() if role is Column.KEEP]
        personal = [
            head for head in roles if roles[head] in (Column.ID, Column.KEEP) and is_persons_number(head)
        ]
        self.key_head = next(iter(personal or filter(may_be_key, kept)), "")
        self.is_key_personal = bool(personal)
        self.titles = frozenset(head for head in kept if read_head(head).holds is Column.TITLE)

    def _is_number(self, extra: Extra) -> bool:
        return extra.tag == self.key_head or (may_number_rows(extra.tag) and extra.value[-1:].isdigit())

    def keys(self, record: Record) -> set[str]:
        """One column is kept while it counts 1, 2, 3, and is an identifier once it has gaps."""
        kept = _numbers_in([extra for extra in record.extras if extra.tag == self.key_head])
        return kept or (_local_numbers(record) if self.key_head else set())

    def numbers(self, record: Record) -> set[str]:
        return _local_numbers(record) | _numbers_in(list(filter(self._is_number, record.extras)))

    def digests_without_numbers(self, record: Record) -> set[int]:
        bare = replace(
            record,
            identifiers=tuple(each for each in record.identifiers if each.scheme != "local"),
            extras=tuple(each for each in record.extras if not self._is_number(each)),
        )
        return set(map(digest, values_of(bare)))

    def lines(self, record: Record) -> Lines:
        """What it says besides its heading and its numbers."""
        lines = defaultdict(set, {tag: set(record.values(tag)) for tag in ("PLACE", "SF", "NOTE")})
        for identifier in record.identifiers:
            if identifier.scheme != "local":
                lines[f"IDENT {identifier.scheme}"].add(identifier.value)
        for extra in record.extras:
            if extra.format == "table" and not (self._is_number(extra) or is_works_number(extra.tag)):
                lines[extra.tag].update(filter(None, extra.value.splitlines()))
        return {tag: values for tag, values in lines.items() if values}
