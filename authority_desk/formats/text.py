"""Files of tagged text. The syntax is in records/tagged.py."""

from collections.abc import Iterable, Iterator
from typing import BinaryIO

from authority_desk.formats import limits
from authority_desk.formats.escapes import TextOutput, unescape
from authority_desk.formats.items import Item, Rejected
from authority_desk.formats.losses import Losses
from authority_desk.formats.reader import Reader, item_of
from authority_desk.messages import Message, Refusal
from authority_desk.records.record import Record
from authority_desk.records.tagged import format_record, parse_record, split_records


class TextReader(Reader):
    def items(self) -> Iterator[Item]:
        for line, lines in split_records(self.lines(), limits.RECORD_SIZE):
            source = "\n".join(lines)
            if len(source) > limits.RECORD_SIZE:
                raise limits.too_large(line)
            yield self.attempt(line, source, self._read)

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
    gap = ""
    for record in records:
        output.write(gap + format_record(losses.fit(record, "text")))
        gap = "\n"
