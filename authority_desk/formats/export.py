"""Records to bytes, and bytes safely into a file."""

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import BinaryIO

from authority_desk.formats.database_files import refuse_database
from authority_desk.formats.decoding import encoding_named
from authority_desk.formats.items import Loss
from authority_desk.formats.losses import Losses
from authority_desk.formats.registry import FORMATS, find_format, load
from authority_desk.messages import Refusal
from authority_desk.records.record import Record


def write_records(
    records: Iterable[Record], stream: BinaryIO, format: str, encoding: str | None = None
) -> list[Loss]:
    """Returns what the format could not hold, one `Loss` a cause. The stream is left open."""
    target = find_format(format)
    if not target.can_write:
        raise Refusal(
            f"{target.label.en} can be imported but not exported.",
            f"{target.label.ja} は取り込み専用で、書き出せません。",
        )
    name = encoding_named(encoding) if encoding else target.encodings[0]
    if name not in target.encodings:
        known = ", ".join(target.encodings)
        raise Refusal(
            f"{target.label.en} cannot be written in {encoding}, only in {known}.",
            f"{target.label.ja}は {encoding} では書き出せません。使える文字コード: {known}",
        )
    losses = Losses(name)
    load(target.writer)(records, stream, name, losses)
    return losses.summary()


def format_for(path: Path | str) -> str | None:
    """The format that a file's name suggests, if it suggests one."""
    name = Path(path).name.lower()
    found = [(len(end), key) for key, form in FORMATS.items() for end in form.suffixes if name.endswith(end)]
    return max(found)[1] if found else None


def is_descriptor(path: Path) -> bool:
    return path.as_posix().startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/"))


@contextmanager
def replacing(path: Path | str, *, private: bool = False, replaceable: int = 0) -> Iterator[BinaryIO]:
    """A stream whose bytes take the file's place only if the block ends well. A device or pipe is written
    directly. A database or its log is never written over, unless its application ID is `replaceable`. That, like a
    failure to write, is a `Refusal`. A `private` file is readable by its owner only, from its first byte."""
    path = Path(path)
    try:
        refuse_database(path, replaceable)
        if is_descriptor(path) or (path.exists() and not path.is_file()):
            # Appending, since the shell may have opened standard output with >>.
            with path.open("ab") as stream:
                yield stream
        else:
            with _draft_of(Path(os.path.realpath(path)), private, replaceable) as draft:
                yield draft
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = error.strerror or error
        raise Refusal(
            f"“{path}” cannot be written: {cause}.", f"「{path}」に書き込めません（{cause}）。"
        ) from error


@contextmanager
def _draft_of(path: Path, private: bool, replaceable: int) -> Iterator[BinaryIO]:
    if path.exists():
        path.open("ab").close()  # Renaming would get round a read-only flag.
    draft = path.with_name(f".{path.name[:40]}.{os.urandom(4).hex()}.part")
    # The file that is replaced may be private too. Its permissions are copied at the end.
    mode = 0o600 if private or path.exists() else 0o666
    try:
        with open(draft, "xb", opener=partial(os.open, mode=mode)) as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        refuse_database(path, replaceable)  # one may have been put there during a long export
        if path.exists() and not private:
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
