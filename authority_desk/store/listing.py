"""The records in 五十音 order, and the filters that browsing and searching share."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_desk.records.kind import Kind
from authority_desk.records.record import Record
from authority_desk.store.database import Store
from authority_desk.store.encoding import decode
from authority_desk.text.collation import sort_key

# Sorting the records with a rare finding is quicker than looking for them along the whole order.
_FEW_FINDINGS = 20_000


class Filter(NamedTuple):
    kind: Kind | None = None
    needs_attention: bool = False  # has an error or a warning
    code: str = ""  # has a finding of this rule
    change: int = 0  # was written by this step of the history, such as an import

    def condition(self) -> tuple[str, tuple[str, ...]]:
        """SQL on `entries`, written so that its partial indexes apply, and its parameters."""
        terms = ["1"]
        if self.kind:
            terms.append(
                "kind = 'p'" if self.kind is Kind.PERSON else f"kind = '{self.kind.value}' AND kind <> 'p'"
            )
        if self.needs_attention:
            terms.append("entries.level IN ('E', 'W')")
        if self.change:
            terms.append(
                f"""EXISTS (SELECT 1 FROM journal
                    WHERE change = {self.change:d} AND entity = 'records' AND number = entries.record_number)"""
            )
        if self.code:
            terms.append(
                "EXISTS (SELECT 1 FROM findings WHERE findings.record_number = entries.record_number AND code = ?)"
            )
        return " AND ".join(terms), (self.code,) if self.code else ()


EVERYTHING = Filter()


class Hit(NamedTuple):
    record: Record  # without its links
    level: str  # of its worst finding, or empty
    via: str = ""  # SF, SAF or ID, when that and not the HDNG is what matched
    matched: str = ""  # that reference, or the merged ID
    exact: bool = False
    near: bool = False  # no hit: the query has none, and this record comes closest


def count_needing_attention(store: Store, change: int) -> int:
    """Of the records that this step wrote."""
    sql = """SELECT count(*) FROM journal CROSS JOIN entries ON record_number = number
             WHERE change = ? AND entity = 'records' AND level IN ('E', 'W')"""
    return int(store.value(sql, change))


def browse(store: Store, where: Filter = EVERYTHING, start: str = "", offset: int = 0) -> Iterator[Hit]:
    """From the reading `start` on."""
    condition, parameters = where.condition()
    first = sort_key(start).partition("\x01")[0] if start else ""
    table, before = "entries", []
    flagged = "SELECT count(*) FROM (SELECT 1 FROM findings WHERE code = ? LIMIT ?)"
    if where.code and store.value(flagged, where.code, _FEW_FINDINGS) < _FEW_FINDINGS:
        table = "(SELECT DISTINCT record_number FROM findings WHERE code = ?) CROSS JOIN entries USING (record_number)"
        before = [where.code]
    sql = f"""SELECT record_number, level FROM {table}
              WHERE sort_key >= ? AND {condition} ORDER BY sort_key, record_number LIMIT -1 OFFSET ?"""
    for record_number, level in store.run(sql, *before, first, *parameters, offset):
        yield Hit(decode(store.value("SELECT value FROM records WHERE number = ?", record_number)), level)
