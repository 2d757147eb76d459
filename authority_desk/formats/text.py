"""Files of tagged text. The syntax is in records/tagged.py."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import BinaryIO

from authority_desk.formats import limits
from authority_desk.formats.escapes import TextOutput, unescape
from authority_desk.formats.file_mark import marked_file, without_mark
from authority_desk.formats.items import Item, Read, Rejected
from authority_desk.formats.losses import Losses
from authority_desk.formats.reader import Reader, item_of
from authority_desk.messages import Message, Refusal
from authority_desk.records.record import Extra, Record
from authority_desk.records.tagged import format_record, parse_record, split_records


def _comment(mark: Extra) -> str:
    return f"# {mark.value}\n"


class TextReader(Reader):
    """A comment that is a file's mark holds for the records below it, until the next such comment."""

    def items(self) -> Iterator[Item]:
        ahead: deque[tuple[int, Extra]] = deque()  # the marks that have been read, with their lines
        mark = None

        def noting_marks() -> Iterator[str]:
            for number, line in enumerate(self.lines(), 1):
                if line.startswith("#") and marked_file(comment := Extra("text", "#", line[1:].strip())):
                    ahead.append((number, comment))
                yield line

        for line, lines in split_records(noting_marks(), limits.RECORD_SIZE):
            while ahead and ahead[0][0] < line:
                mark = ahead.popleft()[1]
            source = "\n".join(lines)
            if len(source) > limits.RECORD_SIZE:
                raise limits.too_large(line)
            item = self.attempt(line, source, self._read)
            if mark and isinstance(item, Read):
                item = item._replace(record=replace(item.record, extras=(*item.record.extras, mark)))
            elif mark and isinstance(item, Rejected):
                item = item._replace(source=self.encode(_comment(mark)) + item.source)
            yield item

    def _read(self, source: str, place: Message) -> Item:
        record = parse_record(unescape(source).split("\n"), is_title=self.options.is_title)
        if not record.hdng and not any(record.fields()):
            raise Refusal(
                "There is no HDNG, nor any other field of an authority record.",
                "HDNG も、典拠レコードのほかのフィールドもありません。",
            )
        return item_of(record, place)

    def preface(self, rejected: Rejected) -> str:
        return f"\n# {rejected.place}: {rejected.reason}\n"


def write(records: Iterable[Record], stream: BinaryIO, encoding: str, losses: Losses) -> None:
    output = TextOutput(stream, encoding)
    gap = written_id = ""
    for marked in records:
        record, file_id = without_mark(marked)
        if file_id and file_id != written_id:
            gap, written_id = gap + _comment(marked.extras[-1]), file_id
        output.write(gap + format_record(losses.fit(record, "text")))
        gap = "\n"
