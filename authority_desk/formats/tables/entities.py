"""A key that is equal for rows that repeat one person or body, and differs for namesakes."""

import re
from collections.abc import Sequence
from hashlib import blake2b

from authority_desk.formats.tables.columns import Column
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Owner
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import Profile
from authority_desk.records.record import Record

_TERM = re.compile(
    "^(?:歴?代|代[数目]|[期回]|回次|年度)$|就任|退任|[任会]期|在[任職位]|受[賞章]|^(?:start|end)(?![a-z])|^(?:start|end)date|term\\b",
    re.IGNORECASE,
)
_WITH_DAY = re.compile(r"\d+\D+\d+\D+\d+|\d+ [A-Za-z]+ \d+|[A-Za-z]+\.? \d+, \d+|\d{5,8}|月.+日")


def _is_affiliation(column: Profile) -> bool:
    is_publisher = re.search("出版|発行|publisher", column.text.lower())
    return column.head.owner in (Owner.RELATED_BODY, Owner.BODY) and not is_publisher


def _is_of_the_row_only(column: Profile) -> bool:
    """A row's number, or the term of office or the prize that it stands for."""
    return column.is_running_number or Word.ROW_NUMBER in column.head.words or bool(_TERM.search(column.text))


def _cells(row: Sequence[str], places: Sequence[int]) -> list[str]:
    return [row[at] if at < len(row) else "" for at in places]


class Entities:
    def __init__(self, plan: Plan) -> None:
        own = [each for each in plan.profiles if each.at not in plan.of_other_names]
        self._has_works = plan.has_works
        self._births = [each.at for each in own if plan.roles.get(each.at) is Column.BIRTH]
        self._affiliations = [each.at for each in own if _is_affiliation(each)]
        self._particulars = [each.at for each in own if not _is_of_the_row_only(each)]

    def _telling(self, row: Sequence[str], record: Record) -> list[str]:
        """The cells that tell namesakes apart. The more the heading says, the fewer are needed."""
        is_dated_person = record.type == "p" and bool(record.date)
        if is_dated_person and any(map(_WITH_DAY.search, births := _cells(row, self._births))):
            return births
        if self._has_works or (is_dated_person and "||" in record.hdng):
            return list(filter(None, _cells(row, self._affiliations)))
        return _cells(row, self._particulars)

    def key(self, row: Sequence[str], record: Record, name: str) -> str:
        if record.id or record.identifiers:
            return f"{record.id or record.identifiers[0]} {name}"
        telling = "\x1f".join(self._telling(row, record))
        return f"{record.hdng} {blake2b(telling.encode('utf-8', 'replace'), digest_size=8).hexdigest()}"
