"""`desk.history`: the steps that were taken, undo and redo."""

from authority_desk.desk import history, history_entries
from authority_desk.desk.operations import OperationGroup, operation
from authority_desk.store import journal


class History(OperationGroup):
    latest_number = operation(journal.latest_number)
    steps = operation(journal.steps)
    subject_id = operation(history.subject_id)
    difference = operation(history.difference)

    entries = operation(history_entries.entries)
    draft_from_before = operation(history_entries.draft_from_before)
    next_undo = operation(journal.next_undo)
    next_redo = operation(journal.next_redo)
    undo = operation(history.undo)
    redo = operation(history.redo)
