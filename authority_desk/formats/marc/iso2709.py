"""MARC 21 in ISO 2709. Records are framed by their terminator and not by their stated length, so that one
wrong length does not lose the rest of the file, as it does with pymarc's reader."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import BinaryIO

from authority_desk.formats import limits
from authority_desk.formats.decoding import check_decoded, decode_bytes
from authority_desk.formats.items import Item, Read, Rejected
from authority_desk.formats.losses import Losses
from authority_desk.formats.marc import code_pages
from authority_desk.formats.marc.fields import OWN_TAG, MarcField, MarcRecord, broken, parse_field
from authority_desk.formats.marc.reading import from_marc, refuse_other_kinds
from authority_desk.formats.marc.writing import to_marc
from authority_desk.formats.reader import Reader
from authority_desk.messages import Message, Refusal
from authority_desk.records.record import Record

_RECORD_END, _FIELD_END = b"\x1d", b"\x1e"
_LEADER_SIZE = 24
_LONGEST_FIELD, _LONGEST_RECORD = 9999, 99999
_BETWEEN_RECORDS = b"\r\n\t \0\x1a\xef\xbb\xbf"
_SURVEYED, _ENOUGH_TO_JUDGE = 20000, 100  # records
_DIRECTORY = re.compile(rb"(?:[0-9A-Za-z]{3}[0-9]{9})+")
_TOO_LONG = Message(
    "ISO 2709 holds 9,999 bytes a field and 99,999 a record; the longest fields were left out. "
    "MARCXML has no limit.",
    "ISO 2709 の上限（フィールド 9,999 バイト、レコード 99,999 バイト）を超えたため、"
    "長いフィールドを省きました。MARCXML には上限がありません。",
)


def _frame(data: bytes) -> list[tuple[str, bytes]]:
    if not data.endswith(_RECORD_END):
        raise broken("the file ends inside it", "ファイルが途中で終わっています")
    base = data.find(_FIELD_END, _LEADER_SIZE) + 1
    if not base or not _DIRECTORY.fullmatch(data, _LEADER_SIZE, base - 1):
        raise broken(
            "its leader or directory is malformed", "リーダーまたはディレクトリの形が正しくありません"
        )
    fields = []
    used = base + 1
    for at in range(_LEADER_SIZE, base - 1, 12):
        tag = data[at : at + 3].decode()
        start = base + int(data[at + 7 : at + 12])
        end = start + int(data[at + 3 : at + 7])
        used += end - start
        if (
            data.find(_FIELD_END, start) != end - 1
            or data[start - 1 : start] != _FIELD_END
            or used > len(data)
        ):
            raise broken(
                f"field {tag} is not where its directory says",
                f"フィールド {tag} の位置がディレクトリと合いません",
            )
        fields.append((tag, data[start : end - 1]))
    if used != len(data):
        raise broken("it has data that its directory does not list", "ディレクトリにないデータがあります")
    return fields


class MarcReader(Reader):
    _usual = ""  # the encoding of most records that are not UTF-8, if they show it

    def survey(self) -> None:
        with self.binary() as file:
            head = file.read(limits.RECORD_SIZE)
        if _FIELD_END not in head:
            raise Refusal("This is not an ISO 2709 file.", "ISO 2709 のファイルではありません。")
        if not self.options.encoding:
            self._settle_encoding()
        refuse_other_kinds(self.items(), "MARC")

    def _settle_encoding(self) -> None:
        records = (piece.lstrip(_BETWEEN_RECORDS) for _, piece in islice(self._pieces(), _SURVEYED))
        others = list(islice((data for data in records if not code_pages.is_utf8(data)), _ENOUGH_TO_JUDGE))
        self._usual = code_pages.usual_encoding(others)
        if others:
            self.encoding = self._usual or code_pages.guess_encoding(others[0]).encoding or self.encoding
        if self._usual and (example := next((data for data in others if not data.isascii()), None)):
            self.remarks = (code_pages.assumption(example, self._usual),)

    def _pieces(self) -> Iterator[tuple[int, bytes]]:
        with self.binary() as file:
            rest, offset = b"", 0
            while chunk := file.read(1 << 16):
                *pieces, rest = (rest + chunk).split(_RECORD_END)
                for piece in pieces:
                    yield offset, piece + _RECORD_END
                    offset += len(piece) + 1
                if len(rest) > limits.RECORD_SIZE:
                    raise Refusal(
                        f"The record at byte {offset:,} exceeds {limits.RECORD_SIZE:,} bytes.",
                        f"{offset:,}バイト目からのレコードが"
                        f"上限の {limits.RECORD_SIZE:,} バイトを超えています。",
                    )
            yield offset, rest

    def items(self) -> Iterator[Item]:
        number = 0
        for offset, piece in self._pieces():
            data = piece.lstrip(_BETWEEN_RECORDS)
            if data in (b"", _RECORD_END):
                continue
            number += 1
            offset += len(piece) - len(data)
            place = Message(f"record {number} (byte {offset})", f"{number}件目（{offset}バイト目）")
            try:
                item = self._read(data, place)
            except Refusal as refusal:
                item = Rejected(place, refusal.message, data)
            yield item

    def _read(self, data: bytes, place: Message) -> Item:
        framed = _frame(data)
        encoding, is_assumed = self._encoding_of(data)
        fields = [parse_field(tag, _decoded(field, encoding)) for tag, field in framed]
        item = from_marc(MarcRecord(data[:_LEADER_SIZE].decode("latin-1"), fields), place, self.source_note)
        if is_assumed and isinstance(item, Read):
            return item._replace(remarks=(*item.remarks, code_pages.assumption(data, encoding)))
        return item

    def _encoding_of(self, data: bytes) -> tuple[str, bool]:
        """A record's encoding, since files get joined, and whether it is a guess that the user should see."""
        if self.options.encoding:
            return self.encoding, False
        if code_pages.is_utf8(data):
            return "utf-8", False
        if self._usual in ("cp932", "euc_jp"):
            return self._usual, False
        encoding, is_sure = code_pages.guess_encoding(data)
        if is_sure:
            return encoding, encoding != self._usual and not data.isascii()
        if encoding:
            return (self._usual, False) if self._usual else (encoding, True)
        if self._usual == code_pages.MARC8:
            return self._usual, True
        raise code_pages.unknown_encoding(data)

    def write_rejects(self, rejected: Iterable[Rejected], stream: BinaryIO) -> None:
        stream.writelines(item.source for item in rejected)


def _decoded(field: bytes, encoding: str) -> str:
    if encoding == code_pages.MARC8:
        from authority_desk.formats.marc.marc8 import decode_marc8

        return decode_marc8(field)
    check_decoded(text := decode_bytes(field, encoding), encoding)
    return text


def _encoded(field: MarcField) -> bytes:
    text = field.indicators + "".join(f"\x1f{code}{part}" if code else part for code, part in field.subfields)
    return text.encode() + _FIELD_END


def write(records: Iterable[Record], stream: BinaryIO, encoding: str, losses: Losses) -> None:
    for record in records:
        leader, marc_fields = to_marc(record := losses.fit(record, "marc"))
        fields = [(field.tag, _encoded(field)) for field in marc_fields]
        size = _LEADER_SIZE + 2 + sum(len(data) + 12 for _, data in fields)
        for tag, data in sorted(fields, key=lambda field: -len(field[1])):
            if len(data) <= _LONGEST_FIELD and size <= _LONGEST_RECORD:
                break
            if len(data) > _LONGEST_FIELD or (tag[0] not in "01" and tag != OWN_TAG):
                losses.add(record, _TOO_LONG)
                fields.remove((tag, data))
                size -= len(data) + 12
        directory, start = [], 0
        for tag, data in fields:
            directory.append(f"{tag}{len(data):04}{start:05}")
            start += len(data)
        head = f"{size:05}{leader[5:12]}{size - start - 1:05}{leader[17:]}{''.join(directory)}"
        stream.write(b"".join((head.encode(), _FIELD_END, *(data for _, data in fields), _RECORD_END)))
