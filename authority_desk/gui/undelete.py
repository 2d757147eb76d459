"""Bringing a deleted record back from the window."""

from authority_desk.desk import deleting, editing
from authority_desk.gui.context import Context
from authority_desk.records.record import Record


def undelete(context: Context, record_id: str) -> None:
    """Opens the record once it is back."""

    def done(record: Record) -> None:
        context.say(deleting.brought_back(context.store, record))
        context.open_requested.emit(record.id)

    context.tasks.write(context, lambda store, _: editing.undelete(store, record_id), done)
