"""MARC 21 in ISO 2709. Records are framed by their terminator and not by their stated length, so that one
wrong length does not lose the rest of the file, as it does with pymarc's reader."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

from authority_desk.formats import limits
from authority_desk.formats.decoding import check_decoded, decode_bytes
from authority_desk.formats.items import Item, Rejected
from authority_desk.formats.losses import Losses
from authority_desk.formats.marc.fields import OWN_TAG, MarcField, MarcRecord, control
from authority_desk.formats.marc.reading import from_marc, refuse_other_kinds
from authority_desk.formats.marc.writing import to_marc
from authority_desk.formats.reader import Reader
from authority_desk.messages import Message, Refusal
from authority_desk.records.record import Record

_RECORD_END, _FIELD_END = b"\x1d", b"\x1e"
_LEADER_SIZE = 24
_LONGEST_FIELD, _LONGEST_RECORD = 9999, 99999
_BETWEEN_RECORDS = b"\r\n\t \0\x1a\xef\xbb\xbf"
_DIRECTORY = re.compile(rb"(?:[0-9A-Za-z]{3}[0-9]{9})+")
_FIELD_SHAPE = re.compile("[ -#%-z|]{2}(?:\x1f(?:[!-#%-z][^\x1f]*)?)*")
_TOO_LONG = Message(
    "ISO 2709 holds 9,999 bytes a field and 99,999 a record; the longest fields were left out. "
    "MARCXML has no limit.",
    "ISO 2709 の上限（フィールド 9,999 バイト、レコード 99,999 バイト）を超えたため、"
    "長いフィールドを省きました。MARCXML には上限がありません。",
)


def _broken(en: str, ja: str) -> Refusal:
    return Refusal(f"The record is broken: {en}.", f"レコードが壊れています（{ja}）。")


def _frame(data: bytes) -> list[tuple[str, bytes]]:
    if not data.endswith(_RECORD_END):
        raise _broken("the file ends inside it", "ファイルが途中で終わっています")
    base = data.find(_FIELD_END, _LEADER_SIZE) + 1
    if not base or not _DIRECTORY.fullmatch(data, _LEADER_SIZE, base - 1):
        raise _broken(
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
            raise _broken(
                f"field {tag} is not where its directory says",
                f"フィールド {tag} の位置がディレクトリと合いません",
            )
        fields.append((tag, data[start : end - 1]))
    if used != len(data):
        raise _broken("it has data that its directory does not list", "ディレクトリにないデータがあります")
    return fields


def _field(tag: str, text: str) -> MarcField:
    if tag < "010":
        return control(tag, text)
    if not _FIELD_SHAPE.fullmatch(text):
        raise _broken(
            f"field {tag} has bad indicators or subfield codes",
            f"フィールド {tag} の指示子またはサブフィールド識別子が不正です",
        )
    indicators, *subfields = text.split("\x1f")
    return MarcField(tag, indicators, tuple((part[0], part[1:]) for part in subfields if part))


class MarcReader(Reader):
    def survey(self) -> None:
        with self.binary() as file:
            head = file.read(limits.RECORD_SIZE)
        if _FIELD_END not in head:
            raise Refusal("This is not an ISO 2709 file.", "ISO 2709 のファイルではありません。")
        refuse_other_kinds(self.items(), "MARC")
        if not self.options.encoding and any(map(_is_marc8, head.split(_RECORD_END)[:-1])):
            self.encoding = "marc-8"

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
                decode = self._decoder(data)
                fields = [_field(tag, decode(field)) for tag, field in _frame(data)]
                yield from_marc(
                    MarcRecord(data[:_LEADER_SIZE].decode("latin-1"), fields), place, self.source_note
                )
            except Refusal as refusal:
                yield Rejected(place, refusal.message, data)

    def _decoder(self, data: bytes) -> Callable[[bytes], str]:
        """Chosen for each record by its bytes, as files marked MARC-8 are often UTF-8."""
        encoding = self.encoding if self.options.encoding else "marc-8" if _is_marc8(data) else "utf-8"
        if encoding == "marc-8":
            from authority_desk.formats.marc.marc8 import decode_marc8

            return decode_marc8

        def decode(field: bytes) -> str:
            check_decoded(text := decode_bytes(field, encoding), encoding)
            return text

        return decode

    def write_rejects(self, rejected: Iterable[Rejected], stream: BinaryIO) -> None:
        stream.writelines(item.source for item in rejected)


def _is_marc8(data: bytes) -> bool:
    if data.lstrip(_BETWEEN_RECORDS)[9:10] == b"a":
        return False
    try:
        return "\x1b" in (text := data.decode()) or (data.isascii() and "&#x" in text)
    except UnicodeDecodeError:
        return True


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
