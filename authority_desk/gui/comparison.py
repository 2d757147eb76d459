"""Saved records side by side, with the catalogue's works under each."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from authority_desk.catalogue.works.work import Work
from authority_desk.gui.rich_text import muted, side_by_side
from authority_desk.messages import tr
from authority_desk.records.record import Record
from authority_desk.store import records, works
from authority_desk.store.database import Store


class Shelf(NamedTuple):
    """A record and the first few of its works."""

    record: Record
    total: int
    works: list[Work]


def shelf_of(store: Store, record: Record, most: int = 6) -> Shelf:
    if not record.id:
        return Shelf(record, 0, [])
    return Shelf(record, works.count_citing(store, record.id), works.citing(store, record.id, most))


def shelves(store: Store, record_ids: Sequence[str]) -> list[Shelf]:
    """A record that is gone is left out."""
    return [shelf_of(store, record) for record in (records.get(store, each) for each in record_ids) if record]


def _titles(shelf: Shelf) -> str:
    lines = [
        muted(tr(f"{shelf.total:,} in all", f"{shelf.total:,} 件")),
        *(escape(w.citation) for w in shelf.works),
    ]
    return "<br>".join(lines + ["…"] * (shelf.total > len(shelf.works)))


def comparison(shown: Sequence[Shelf], captions: Sequence[str]) -> str:
    titles = [(tr("Works", "書誌"), [_titles(shelf) for shelf in shown])]
    return side_by_side([shelf.record for shelf in shown], captions, titles * any(s.total for s in shown))
