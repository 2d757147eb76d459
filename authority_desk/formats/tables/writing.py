"""Records as rows. The values of a repeated field share a cell, one a line."""

import marshal
import re
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator

from authority_desk.formats import limits
from authority_desk.formats.losses import Losses
from authority_desk.formats.tables.columns import EXPORT_HEADS, KEPT_MARK
from authority_desk.formats.tables.heads import is_read_beside_export
from authority_desk.messages import Message
from authority_desk.records.record import TAGS, Record

_CONTROL = re.compile("[\x00\x1b\ud800-\udfff]")
_TOO_WIDE = Message(
    f"Kept columns beyond the limit of {limits.COLUMNS:,} were left out.",
    f"保持していた列のうち、上限の {limits.COLUMNS:,} 列を超える分は書き出していません。",
)


def _cells(record: Record) -> list[str]:
    return [
        record.id,
        "title" if record.is_title else "name",
        *("\n".join(record.values(tag)) for tag in TAGS),
        "\n".join(map(str, record.identifiers)),
        record.created,
        record.renewed,
    ]


def _kept_head(head: str) -> str:
    """Marked if it would otherwise be read back as a field."""
    return head + KEPT_MARK if is_read_beside_export(head) else head


def table_rows(records: Iterable[Record], losses: Losses) -> Iterator[list[str]]:
    """The heads, then a row a record. The kept columns are known only after the last record, so the rows
    wait in a temporary file."""
    kept: dict[tuple[str, int], int] = {}
    count = 0
    with tempfile.TemporaryFile() as waiting:
        for record in records:
            own = [extra for extra in record.extras if extra.format == "table"]
            cells = _cells(losses.fit(record, "table"))
            seen: Counter[str] = Counter()
            for _, head, value in own:
                seen[head] += 1
                if (head, seen[head]) not in kept and len(kept) + len(EXPORT_HEADS) >= limits.COLUMNS:
                    losses.add(record, _TOO_WIDE)
                    continue
                at = kept.setdefault((head, seen[head]), len(EXPORT_HEADS) + len(kept))
                cells += [""] * (at + 1 - len(cells))
                cells[at] = _CONTROL.sub(" ", value)
            packed = marshal.dumps(cells)
            waiting.write(len(packed).to_bytes(4) + packed)
            count += 1
        heads = [*EXPORT_HEADS, *(_kept_head(head) for head, _ in kept)]
        yield heads
        waiting.seek(0)
        for _ in range(count):
            cells = marshal.loads(waiting.read(int.from_bytes(waiting.read(4))))
            yield cells + [""] * (len(heads) - len(cells))
