"""IDs as people type them, and the records that they mean."""

from authority_desk.messages import Refusal
from authority_desk.records.heading import NARROW
from authority_desk.records.ids import is_record_id
from authority_desk.records.record import Record
from authority_desk.store import journal, records
from authority_desk.store.database import Store


def plain_id(typed_id: str) -> str:
    """An ID may be typed in full width or lower case, or pasted with its brackets."""
    return typed_id.translate(NARROW).strip().strip("<> ").upper()


def checked_id(typed_id: str) -> str:
    record_id = plain_id(typed_id)
    if not is_record_id(record_id):
        raise Refusal(
            f"“{typed_id}” is not a record ID, such as DA00089161.",
            f"「{typed_id}」はレコード ID（例: DA00089161）ではありません。",
        )
    return record_id


def require(store: Store, typed_id: str) -> Record:
    """The record that an ID now means."""
    record_id = checked_id(typed_id)
    record = records.follow(store, record_id)
    if record is None:
        final = records.final_id(store, record_id)
        if final != record_id:
            raise Refusal(
                f"{record_id} was merged into {final}, which has since been deleted.",
                f"{record_id} は {final} に統合され、その後削除されました。",
            )
        was_deleted = journal.deletion_of(store, record_id) is not None
        raise Refusal(
            f"There is no record {record_id}." + " It was deleted, and can be brought back." * was_deleted,
            f"レコード {record_id} はありません。"
            + "削除済みのため、復活させることができます。" * was_deleted,
        )
    return record
