"""Files of book and serial records: reading them as works, and writing works back as they came."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from authority_desk.catalogue.parsing.splitting import LAST_BOUNDARY, lines_of, split_records
from authority_desk.catalogue.works.work import KEY_PREFIX, Work, parse_work
from authority_desk.formats import limits
from authority_desk.formats.catp_syntax import SEPARATOR
from authority_desk.formats.decoding import (
    byte_order_mark,
    check_decoded,
    encoding_named,
    open_text,
    original_bytes,
    settle_encoding,
)
from authority_desk.formats.escapes import TextOutput
from authority_desk.formats.export import replacing
from authority_desk.formats.items import Rejected
from authority_desk.formats.reader import at_line
from authority_desk.formats.source import printable_name
from authority_desk.messages import Refusal

_LINE_END = re.compile(r"\r\n|\r|\n")
_AFTER_DIAMOND = re.compile("(?<=◆)")
_OPENING = re.compile(rf"[\s\ufeff]*{SEPARATOR}[\r\n]")


class WorkSource:
    """A file in CATP or in the displayed form. Raises `Refusal` for one that cannot be read at all."""

    def __init__(self, path: Path | str, encoding: str | None = None) -> None:
        self.path = Path(path)
        self.name = printable_name(self.path.name)
        self.fraction_read = 0.0  # of the latest reading, from 0 to 1
        if not self.path.is_file():
            raise Refusal(f"There is no file “{self.path}”.", f"ファイル「{self.path}」がありません。")
        try:
            self.encoding = settle_encoding(self.path, encoding)
        except OSError as error:
            raise self._unreadable(error) from error

    def _unreadable(self, error: OSError) -> Refusal:
        reason = error.strerror or error
        return Refusal(
            f"“{self.path}” cannot be read: {reason}.", f"「{self.path}」を読めません（{reason}）。"
        )

    def lines(self) -> Iterator[str]:
        """The file's lines with their own ends, as `check_lines` takes them."""
        try:
            size = self.path.stat().st_size
            with open_text(self.path, self.encoding) as file:
                assert isinstance(file, io.TextIOWrapper)
                file.reconfigure(newline="")
                for number, line in enumerate(iter(lambda: file.readline(limits.RECORD_SIZE + 1), ""), 1):
                    if number % 256 == 1:
                        self.fraction_read = min(file.buffer.tell() / max(size, 1), 1.0)
                    yield line
        except OSError as error:
            raise self._unreadable(error) from error
        self.fraction_read = 1.0

    def checked_lines(self) -> Iterator[str]:
        """`lines`, refusing at the first that has a byte which is not of the encoding."""
        for number, line in enumerate(self.lines(), 1):
            try:
                check_decoded(line, self.encoding)
            except Refusal as refusal:
                place, why = at_line(number), refusal.message
                raise Refusal(f"{place.en}: {why.en}", f"{place.ja}: {why.ja}") from None
            yield line

    def write_rejects(self, rejected: Iterable[Rejected], path: Path | str) -> None:
        with replacing(path, private=True) as stream:
            stream.write(byte_order_mark(self.encoding))
            stream.writelines(item.source for item in rejected)

    def items(self) -> Iterator[Work | Rejected]:
        """One item for each record, from the start each time. Raises `Refusal` if there is none, or if the
        rest of the file cannot be read."""
        keys: Counter[str] = Counter()
        line = 0
        for line, text in split_records(self.lines()):
            try:
                check_decoded(text, self.encoding)
                work = parse_work(text)
            except Refusal as refusal:
                yield Rejected(at_line(line), refusal.message, original_bytes(text, self.encoding))
                continue
            if work.id.startswith(KEY_PREFIX):
                # Two records without IDs that differ only in their headings are both kept.
                keys[work.id] += 1
                if keys[work.id] > 1:
                    work = replace(work, id=f"{work.id}-{keys[work.id]}")
            yield work
        if not line:
            raise self.no_records()

    def no_records(self) -> Refusal:
        return Refusal(f"“{self.path}” holds no records.", f"「{self.path}」にはレコードがありません。")

    __iter__ = items


def write_works(
    texts: Iterable[str], stream: BinaryIO, encoding: str = "utf-8", *, is_selection: bool = False
) -> int:
    """Writes the texts as they are, and gives their number. A character that the encoding lacks is written
    as ◆U9AD9◆. Records that would run together, as those of two files may, get a blank line between them.
    `is_selection` also closes a CATP file whose last record, which had the closing line, is left out."""
    encoding = encoding_named(encoding)
    if encoding == "marc-8":
        raise Refusal(
            "The catalogue cannot be written in MARC-8.", "書誌レコードは MARC-8 では書き出せません。"
        )
    if encoding != "utf-8-sig":  # whose encoder writes its own mark
        stream.write(byte_order_mark(encoding))
    output = TextOutput(stream, encoding)
    previous, count = "", 0
    for text in texts:
        # An escape that the text came with must not be escaped again, so each ◆ ends a piece.
        for piece in (_joint(previous, text), *(_AFTER_DIAMOND.split(text) if "◆" in text else (text,))):
            output.write(piece)
        previous, count = text, count + 1
    if is_selection and _OPENING.match(previous) and LAST_BOUNDARY not in previous:
        line_end = _line_end(previous)
        output.write(f"{'' if previous.endswith(line_end) else line_end}{LAST_BOUNDARY}{line_end}")
    elif encoding == "iso2022_jp" and not previous[-1:].isascii():
        stream.write(b"\x1b(B")  # the text must end in ASCII mode
    return count


def _line_end(text: str) -> str:
    found = _LINE_END.search(text)
    return found[0] if found else "\n"


def _joint(previous: str, text: str) -> str:
    """What must go between two records for them to be read as two."""
    if not previous:
        return ""
    line_end = _line_end(previous)
    if not previous.endswith(("\r", "\n")):
        return line_end * 2
    if text.startswith(("_DBNAME_=", SEPARATOR, "<RECORD>")) or previous.endswith(line_end * 2):
        return ""
    pieces = split_records(lines_of(previous + text))
    return "" if next(pieces, (0, ""))[1] == previous else line_end
