"""The entries of a printed list: every heading and see reference, in 五十音 order."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_desk.desk.exporting import ExportChoice, ExportReport, records_to_export
from authority_desk.progress import Progress, unreported
from authority_desk.records.record import Record
from authority_desk.store.database import Store
from authority_desk.store.keys import order_key

_ROWS_OF_KANA = "アカサタナハマヤラワ"
OTHER_SCRIPTS = "A–Z"


class Entry(NamedTuple):
    order: str
    name: str
    reading: str
    id: str  # empty for a reference
    see: str = ""  # the heading that a reference leads to
    see_from: tuple[str, ...] = ()
    see_also: tuple[str, ...] = ()

    @property
    def section(self) -> str:
        initial = self.order[1:2]
        if not self.order.startswith("1"):
            return OTHER_SCRIPTS
        return next((row for row in reversed(_ROWS_OF_KANA) if initial >= row), _ROWS_OF_KANA[0])


def _entries(record: Record) -> Iterator[Entry]:
    heading = record.heading
    yield Entry(
        order_key(heading),
        heading.access_point,
        heading.reading,
        record.id,
        see_from=tuple(dict.fromkeys(variant.access_point for variant in record.variants)),
        see_also=tuple(record.see_also_heading(each).access_point for each in record.see_also),
    )
    for variant in record.variants:
        yield Entry(order_key(variant), variant.access_point, variant.reading, "", heading.access_point)


def chosen_entries(
    store: Store, choice: ExportChoice, progress: Progress = unreported
) -> tuple[list[Entry], ExportReport]:
    """Private data is withheld as in any export."""
    report = ExportReport()
    with store.reading():
        records = records_to_export(store, choice, report, progress)
        return sorted({entry for record in records for entry in _entries(record)}), report
