"""A file to import: what it is, and its records."""

import shutil
import tempfile
import unicodedata
import weakref
from collections.abc import Iterable, Iterator
from pathlib import Path

from authority_desk.formats.decoding import encoding_named, settle_encoding
from authority_desk.formats.detection import binary_format, empty_file, text_format
from authority_desk.formats.export import replacing
from authority_desk.formats.items import Item, Rejected
from authority_desk.formats.reader import Reader, ReadOptions
from authority_desk.formats.registry import find_format, load
from authority_desk.formats.tables.columns import Column, Table
from authority_desk.messages import Message, Refusal
from authority_desk.text.kana import widen_kana

__all__ = ["Column", "ReadOptions", "Source", "Table"]

_DETECT = ReadOptions()


def printable_name(name: str) -> str:
    """A file's name goes into NOTEs: it must be valid text, and the same whether or not macOS decomposed it."""
    return widen_kana("".join(c if unicodedata.category(c) not in ("Cs", "Cc") else "_" for c in name))


class Source:
    """Raises `Refusal` for a file that cannot be read at all. A table whose columns were not recognised can
    be opened, so that a person can map them: then `table.is_usable` is false, and `items()` refuses."""

    def __init__(self, path: Path | str, options: ReadOptions = _DETECT, name: str | None = None) -> None:
        self.path = Path(path)
        self.options = options
        self.name = printable_name(name or self.path.name)
        self._finished = False
        try:
            self._reader = self._open(self._seekable())
        except OSError as error:
            raise self._unreadable(error) from error
        self.encoding: str = self._reader.encoding
        self.table: Table | None = self._reader.table
        self.remarks: tuple[Message, ...] = self._reader.remarks
        self.source_note = self._reader.source_note

    def _seekable(self) -> Path:
        """The file itself, or a copy of a pipe, which can be read only once."""
        if self.path.is_dir():
            raise Refusal(
                f"“{self.path}” is a folder, not a file.",
                f"「{self.path}」はファイルではなくフォルダーです。",
            )
        if self.path.is_file():
            return self.path
        if self.path.is_char_device():
            raise Refusal(
                f"“{self.path}” is a device, not a file.", f"「{self.path}」はファイルではなくデバイスです。"
            )
        with self.path.open("rb") as pipe, tempfile.NamedTemporaryFile(delete=False) as copy:
            weakref.finalize(self, Path(copy.name).unlink, missing_ok=True)
            shutil.copyfileobj(pipe, copy)
        return Path(copy.name)

    def _open(self, path: Path) -> Reader:
        if not path.stat().st_size:
            raise empty_file()
        options = self.options
        binary = binary_format(path)
        if options.format and not (chosen := find_format(options.format)).can_read:
            raise Refusal(
                f"{chosen.label.en} can be exported but not imported.",
                f"{chosen.label.ja} は書き出し専用で、取り込めません。",
            )
        if binary and options.format not in (None, binary):
            label = find_format(binary).label
            raise Refusal(
                f"The file's format is {label.en}, not {chosen.label.en}.",
                f"このファイルの形式は「{label.ja}」で、「{chosen.label.ja}」ではありません。",
            )
        form = options.format or binary
        if form in ("marc", "xlsx"):
            encoding = encoding_named(options.encoding or "utf-8")
        else:
            encoding = settle_encoding(path, options.encoding)
            form = form or text_format(path, encoding)
        reader: Reader = load(find_format(form).reader)(path, self.name, encoding, options)
        if form == "csv" and reader.table and reader.table.separator == "\t":
            form = "tsv"
        self.format: str = form
        return reader

    def _unreadable(self, error: OSError) -> Refusal:
        if isinstance(error, FileNotFoundError):
            return Refusal(f"There is no file “{self.path}”.", f"ファイル「{self.path}」がありません。")
        return Refusal(
            f"“{self.path}” cannot be read: {error.strerror or error}.",
            f"「{self.path}」を読めません（{error.strerror or error}）。",
        )

    @property
    def fraction_read(self) -> float:
        """How far the latest `items()` has come, from 0 to 1."""
        return 1.0 if self._finished else self._reader.fraction_read

    def items(self) -> Iterator[Item]:
        """One item for each record, from the start each time. Raises `Refusal` if the rest of the file
        cannot be read, as when a limit is passed."""
        self._finished = False
        try:
            yield from self._reader.items()
        except OSError as error:
            raise self._unreadable(error) from error
        self._finished = True

    def write_rejects(self, rejected: Iterable[Rejected], path: Path | str) -> None:
        """A file in this one's format and encoding, to be mended and imported."""
        with replacing(path, private=True) as stream:
            self._reader.write_rejects(rejected, stream)
