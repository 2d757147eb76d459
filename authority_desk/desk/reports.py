"""Tables about the file, as CSV for a spreadsheet."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from authority_desk.desk.merging import REDIRECT_HEADS, redirect_table
from authority_desk.desk.quality import all_findings
from authority_desk.formats.export import replacing
from authority_desk.formats.tables.delimited import write_rows
from authority_desk.progress import Progress, unreported
from authority_desk.rules.privacy import withhold
from authority_desk.store import backups
from authority_desk.store.database import Store


def _write(store: Store, path: Path, heads: Sequence[str], rows: Iterable[Sequence[str]]) -> int:
    """Returns the number of rows."""
    count = 0

    def lines() -> Iterator[Sequence[str]]:
        nonlocal count
        yield heads
        for row in rows:
            count += 1
            yield row

    backups.refuse_own_file(store, path)
    with replacing(path) as stream, store.reading():
        write_rows(lines(), stream)
    return count


def write_redirects(store: Store, path: Path) -> int:
    return _write(store, path, REDIRECT_HEADS, redirect_table(store))


def _finding_rows(store: Store, progress: Progress) -> Iterator[Sequence[str]]:
    options = store.options
    last = None
    for record, finding in all_findings(store, progress=progress):
        if record is not last:
            last, (released, withheld) = record, withhold(record, options)
        rule = finding.rule
        # A message may quote its field, and the report must not carry private data out.
        message = rule.summary if withheld or rule.code.startswith("privacy.") else finding.message
        yield (
            record.id,
            released.hdng,
            finding.field,
            finding.level.value,
            rule.code,
            rule.clause,
            str(message),
        )


def write_findings(store: Store, path: Path, progress: Progress = unreported) -> int:
    heads = ("id", "heading", "field", "level", "code", "clause", "message")
    return _write(store, path, heads, _finding_rows(store, progress))
