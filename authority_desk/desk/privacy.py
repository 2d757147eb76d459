"""Private data that is taken out of a record goes from its history and from the file's bytes too."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from authority_desk.messages import Message
from authority_desk.records.record import Record
from authority_desk.store import purging
from authority_desk.store.database import Store

IRREVERSIBLE = Message(
    "The private data will be erased from the history as well. Undo will not bring it back.",
    "個人情報は履歴からも消去されます。「元に戻す」でも復元できません。",
)


class Purge(NamedTuple):
    erased: int
    complete: bool  # false if the file could not be rewritten yet
    backups: list[Path]  # those that still hold the data

    @property
    def message(self) -> Message:
        en = f"Private data ({self.erased}) was erased from the history. This cannot be undone."
        ja = f"個人情報 {self.erased} 件を履歴から消去しました。元には戻せません。"
        if not self.complete:
            en += " The file is in use or the disk is full: its free space will be cleared when it is next opened."
            ja += "ファイルが使用中かディスクの空きが足りないため、空き領域は次に開いたときに消去します。"
        if self.backups:
            listed = "".join(f"\n{path}" for path in self.backups)
            return Message(
                f"{en} These backups still hold it:{listed}", f"{ja}次のバックアップには残っています:{listed}"
            )
        return Message(
            f"{en} No backup made by this program holds it.", f"{ja}バックアップにも残っていません。"
        )


def with_live_dismissals(record: Record) -> Record:
    """A dismissal holds a copy of its field, so it must not outlive it."""
    values = {"", *(field.value for field in record.fields()), *(extra.value for extra in record.extras)}
    return replace(record, dismissals=tuple(each for each in record.dismissals if each.value in values))


def removed_private_texts(before: Record | None, after: Record) -> set[str]:
    texts = purging.erasable_texts(before) if before else ()
    return {text for text in texts if not purging.holds(with_live_dismissals(after), text)}


def erase(store: Store, texts: Collection[str]) -> None:
    """Within the change that removes them."""
    if texts:
        purging.erase_from_history(store, texts)


def finish_purge(store: Store, texts: Collection[str]) -> Purge | None:
    """After that change is committed."""
    if not texts:
        return None
    return Purge(len(texts), purging.scrub(store), purging.backups_holding(store.path, texts))


def purge_history(store: Store) -> Purge | None:
    """Erase the private data that only the history still has: that of deleted records and undone imports."""
    with store.writing():
        texts = purging.only_in_history(store)
        erase(store, texts)
    return finish_purge(store, texts)
