"""What an import would do, found by making it and rolling it back."""

from typing import NamedTuple

from authority_desk.desk.duplicates import Lookalike, lookalikes
from authority_desk.desk.editing import review
from authority_desk.desk.importing import ImportReport, import_file
from authority_desk.formats.source import Source
from authority_desk.messages import Message
from authority_desk.progress import Progress, unreported
from authority_desk.records.record import Record
from authority_desk.rules.finding import Finding, Level
from authority_desk.store import journal, records
from authority_desk.store.change import Entity
from authority_desk.store.database import Store

MOST_EXAMINED = 20_000
_EXAMINING = Message("Checking the records", "レコードを点検中")


class Arrival(NamedTuple):
    record: Record  # as it would be stored
    before: Record | None  # what it would replace
    findings: list[Finding]  # errors and warnings
    lookalikes: list[Lookalike]  # in the file or among the arrivals


class ImportPreview(NamedTuple):
    report: ImportReport
    arrivals: list[Arrival]  # the first MOST_EXAMINED of the records that would be written


def preview_import(
    store: Store, source: Source, *, overwrite: bool = False, progress: Progress = unreported
) -> ImportPreview:
    with store.rehearsing():
        report = import_file(store, source, overwrite=overwrite, progress=progress)
        numbers = journal.keys_written(store, report.change, Entity.RECORD, MOST_EXAMINED)
        arrivals = []
        for done, n in enumerate(numbers):
            progress(_EXAMINING, done / len(numbers))
            if record := records.by_number(store, n):
                findings = [each for each in review(store, record).findings if each.level is not Level.NOTICE]
                before = journal.record_before(store, report.change, record.id)
                arrivals.append(Arrival(record, before, findings, lookalikes(store, record)))
    return ImportPreview(report, arrivals)
