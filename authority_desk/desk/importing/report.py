"""What an import did or would do, and the file of the records that it could not read."""

import filecmp
import marshal
import tempfile
import weakref
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, islice
from pathlib import Path
from typing import IO, NamedTuple, Protocol

from authority_desk.formats.database_files import refuse_database
from authority_desk.formats.export import is_descriptor
from authority_desk.formats.items import Rejected
from authority_desk.messages import Message, Refusal, counted

MOST_REMARKS = 1000


class Remark(NamedTuple):
    place: Message
    what: Message


class Rejects:
    """The unreadable records. They wait in a temporary file, since a whole large file may be unreadable."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._count = self._size = 0

    def append(self, item: Rejected) -> None:
        if self._file is None:
            self._file = tempfile.TemporaryFile()  # noqa: SIM115 (closed with this object)
            weakref.finalize(self, self._file.close)
        packed = marshal.dumps((*item.place, *item.reason, item.source))
        if self._file.tell() != self._size:
            self._file.seek(self._size)
        self._size += self._file.write(len(packed).to_bytes(4) + packed)
        self._count += 1

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Rejected]:
        at = 0
        while self._file and at < self._size:
            self._file.seek(at)
            length = int.from_bytes(self._file.read(4))
            place_en, place_ja, en, ja, source = marshal.loads(self._file.read(length))
            at += 4 + length
            yield Rejected(Message(place_en, place_ja), Message(en, ja), source)


@dataclass
class ImportReport:
    """read = added + updated + unchanged + skipped + rejected"""

    added: int = 0
    updated: int = 0
    unchanged: int = 0
    skipped: int = 0
    repeated: int = 0  # the unchanged ones that are rows of a person whom an earlier row has
    renumbered: int = 0  # the added ones whose local ID means another record here
    held_back: int = 0  # the records that `overwrite` would change, or change more
    rejects: Rejects = field(default_factory=Rejects)
    remarks: list[Remark] = field(default_factory=list)  # the first MOST_REMARKS
    remarks_made: int = 0
    overtaken: int = 0  # the skipped ones that were changed between the plan and its applying
    needing_attention: int = 0  # of the written records; known once they are written
    change: int = 0  # its number in the history; 0 if nothing changed

    @property
    def rejected(self) -> int:
        return len(self.rejects)

    @property
    def read(self) -> int:
        return self.added + self.updated + self.unchanged + self.skipped + self.rejected

    @property
    def summary(self) -> Message:
        return Message(
            f"Read {self.read:,}: {self.added:,} added, {self.updated:,} updated, {self.unchanged:,} unchanged, "
            f"{self.skipped:,} skipped, {self.rejected:,} rejected. {self.explanation.en}".rstrip(),
            f"読み込み {self.read:,} 件（追加 {self.added:,}、更新 {self.updated:,}、変更なし {self.unchanged:,}、"
            f"対象外 {self.skipped:,}、読み取り不可 {self.rejected:,}）{self.explanation.ja}",
        )

    @property
    def explanation(self) -> Message:
        """What the counts alone would not tell."""
        en, ja = "", ""
        if self.repeated:
            en += f"Rows that repeat one person or body become one record ({counted(self.repeated, 'repeated row')}). "
            ja += f"同じ人物・団体の行は 1 件のレコードにまとめます（繰り返し {self.repeated:,} 行）。"
        if self.renumbered:
            en += f"Local IDs in use here are renumbered, with their links ({counted(self.renumbered, 'record')})."
            ja += f"こちらの別のレコードと重なるローカル ID は、リンクも含めて付け直します（{self.renumbered:,} 件）。"
        return Message(en.strip(), ja)

    @property
    def notes(self) -> list[Remark]:
        """The first rejects' reasons, then the first remarks."""
        rejected = islice(self.rejects, MOST_REMARKS)
        return [*(Remark(item.place, item.reason) for item in rejected), *self.remarks]

    def copy(self) -> "ImportReport":
        return replace(self, remarks=list(self.remarks))

    def remark(self, place: Message, what: Message) -> None:
        self.remarks_made += 1
        if len(self.remarks) < MOST_REMARKS:
            self.remarks.append(Remark(place, what))

    def skip(self, place: Message, why: Message) -> None:
        self.skipped += 1
        self.remark(place, why)


class Importable(Protocol):
    name: str

    def write_rejects(self, rejected: Iterable[Rejected], path: Path | str) -> None: ...


def _unused_name(path: Path) -> Path:
    numbered = (path.with_name(f"{path.stem}-{number}{path.suffix}") for number in count(2))
    return next(each for each in numbered if not each.exists())


def keep_rejects(
    report: ImportReport, source: Importable, beside: Path, chosen: Path | None = None
) -> Message:
    """Write the rejects file, and say where it is or why it is not. By default it goes beside the authority
    file, since the imported file's folder may not be the user's to write in.

    An earlier one may have been mended and not imported yet, so it is never lost. The new one gets a number,
    or if its name was `chosen`, the earlier one does."""
    name = Path(source.name)
    target, aside = chosen or beside.with_name(f"{name.stem}.rejects{name.suffix}"), Message("", "")
    try:
        if not target.is_file() or is_descriptor(target):
            source.write_rejects(report.rejects, target)
        else:
            refuse_database(target)
            source.write_rejects(report.rejects, other := _unused_name(target))
            if filecmp.cmp(other, target, shallow=False):
                other.replace(target)
            elif chosen:
                target.rename(earlier := _unused_name(target))
                other.rename(target)
                earlier.rename(other)
                aside = Message(
                    f" The earlier file is now {other}.", f"（以前のファイルは {other} に移しました）"
                )
            else:
                target = other
    except Refusal as refusal:
        return refusal.message
    except OSError as error:
        cause = error.strerror or error
        return Message(
            f"“{target}” cannot be written: {cause}.", f"「{target}」に書き込めません（{cause}）。"
        )
    return Message(
        f"The rejected records are in {target}.{aside.en}", f"読み取れなかったレコード: {target}{aside.ja}"
    )
