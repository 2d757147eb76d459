"""One change to one field, which can be made to any record: replace text, or set, add or remove a value."""

from dataclasses import dataclass, replace
from enum import StrEnum

from authority_desk.desk.ids import plain_id
from authority_desk.messages import Message, Refusal
from authority_desk.records.heading import NARROW
from authority_desk.records.ids import is_record_id
from authority_desk.records.record import Identifier, Record, SeeAlso
from authority_desk.records.status import Status

FIELDS = {
    "NOTE": Message("NOTE", "注記（NOTE）"),
    "HDNG": Message("HDNG", "標目（HDNG）"),
    "TYPE": Message("TYPE", "種別（TYPE）"),
    "PLACE": Message("PLACE", "場所（PLACE）"),
    "DATE": Message("DATE", "日付（DATE）"),
    "SF": Message("SF", "から見よ参照（SF）"),
    "SAF": Message("SAF", "からも見よ参照（SAF）"),
    "IDENT": Message("Identifier", "外部 ID"),
    "MEMO": Message("Memo", "メモ"),
    "STATUS": Message("Status", "状態"),
}
_REPEATED = ("SF", "SAF", "NOTE", "IDENT")


class Operation(StrEnum):
    REPLACE = "replace"
    SET = "set"
    ADD = "add"
    REMOVE = "remove"

    @property
    def label(self) -> Message:
        return _LABELS[self]


_LABELS = {
    Operation.REPLACE: Message("Replace text", "文字列を置換する"),
    Operation.SET: Message("Set the value", "値を設定する"),
    Operation.ADD: Message("Add a value", "値を追加する"),
    Operation.REMOVE: Message("Remove a value", "値を削除する"),
}


def operations_on(tag: str) -> list[Operation]:
    """Setting a SAF would cut every link that the records have."""
    if tag == "STATUS":
        return [Operation.SET]
    return [each for each in Operation if (tag, each) != ("SAF", Operation.SET)]


def values_of(record: Record, tag: str) -> tuple[str, ...]:
    if tag == "STATUS":
        return (record.status.value,) if record.status else ()
    return tuple(map(str, record.identifiers)) if tag == "IDENT" else record.values(tag)


def _identifier(text: str, record: Record) -> Identifier:
    """No rule looks at identifiers, so a new one is checked here."""
    if kept := next((each for each in record.identifiers if str(each) == text), None):
        return kept
    identifier = Identifier.parse(text)
    if not (identifier.scheme and identifier.value and text.isprintable()):
        raise Refusal(
            "Write an identifier as its scheme, a colon and its value, such as viaf:12345.",
            "外部 ID は viaf:12345 のように、種類と番号をコロンでつないで入力してください。",
        )
    return identifier


def _with_values(record: Record, tag: str, values: tuple[str, ...]) -> Record:
    if tag == "IDENT":
        return replace(record, identifiers=tuple(_identifier(text, record) for text in values))
    return record.with_values(tag, values)


def _status(typed: str) -> str:
    word = typed.translate(NARROW).strip().lower()
    for status in Status:
        if word in (status.value, status.label.ja):
            return status.value
    if word in ("", "none", "なし"):
        return ""
    raise Refusal(
        f"“{typed}” is no status. Give provisional, waiting, checked or none.",
        f"「{typed}」という状態はありません。provisional、waiting、checked、none のいずれかを指定してください。",
    )


@dataclass(frozen=True)
class FieldEdit:
    """Make one with `checked`. Text is matched exactly as it is written."""

    operation: Operation
    tag: str
    value: str  # for REPLACE, the text to look for
    new: str = ""  # and what to put in its place

    @classmethod
    def checked(cls, operation: Operation, field: str, value: str, new: str = "") -> "FieldEdit":
        tag = field.translate(NARROW).strip().rstrip(":").upper()
        if tag not in FIELDS:
            raise Refusal(
                f"There is no field “{field}” to change. Give one of {', '.join(FIELDS)}.",
                f"「{field}」というフィールドは変更できません。{'、'.join(FIELDS)} のいずれかを指定してください。",
            )
        if operation not in operations_on(tag):
            offered = ", ".join(f"--{each}" for each in operations_on(tag))
            raise Refusal(f"{tag} takes only {offered}.", f"{tag} に使えるのは {offered} だけです。")
        if any("\ud800" <= character <= "\udfff" for character in value + new):
            raise Refusal("The text is not valid UTF-8.", "文字列を UTF-8 として読み取れません。")
        if operation is not Operation.REPLACE:
            value = _status(value) if tag == "STATUS" else value.strip()
        if not value and operation is not Operation.SET:
            raise Refusal(
                f"Give the text to {operation}.",
                "検索する文字列を入力してください。"
                if operation is Operation.REPLACE
                else "値を入力してください。",
            )
        if tag == "IDENT" and value and operation is not Operation.REPLACE:
            value = str(Identifier.parse(value))
        return cls(operation, tag, value, new)

    @property
    def is_correction(self) -> bool:
        """The status and the memo are notes on the work, and changing them corrects nothing."""
        return self.tag not in ("STATUS", "MEMO")

    def applied_to(self, record: Record) -> Record:
        """The record itself if this does not concern it. Refuses where it would lose something unasked."""
        if self.tag == "STATUS":
            status = Status(self.value) if self.value else None
            return record if record.status is status else record.with_status(status)
        if self.tag == "SAF":
            return replace(record, see_also=self._see_also(record))
        values = values_of(record, self.tag)
        edited = self._edited(values)
        return record if edited == values else _with_values(record, self.tag, edited)

    def _replaced(self, text: str) -> str:
        return text.replace(self.value, self.new).strip() if self.value in text else text

    def _edited(self, values: tuple[str, ...]) -> tuple[str, ...]:
        if self.operation is Operation.SET:
            return (self.value,) if self.value else ()
        if self.operation is Operation.REMOVE:
            return tuple(text for text in values if text.strip() != self.value)
        if self.operation is Operation.ADD:
            return self._added(values)
        edited: list[str] = []
        for text in values:
            new = self._replaced(text)
            is_now_a_repeat = new != text and (new in edited or (new in values and self.value not in new))
            if new and not is_now_a_repeat:
                edited.append(new)
        return tuple(edited)

    def _added(self, values: tuple[str, ...]) -> tuple[str, ...]:
        if self.tag == "MEMO" and values:
            return values if self.value in values[0].splitlines() else (f"{values[0]}\n{self.value}",)
        if self.value in values:
            return values
        if values and self.tag not in _REPEATED:
            raise Refusal(
                f"It has a {self.tag} already ({values[0]}). Set the value to overwrite that.",
                f"{self.tag} がすでにあります（{values[0]}）。上書きするには「値を設定する」を使ってください。",
            )
        return (*values, self.value)

    @property
    def see_also(self) -> SeeAlso:
        """The SAF to add or remove, which may be given by its ID alone."""
        return (
            SeeAlso("", plain_id(self.value))
            if is_record_id(plain_id(self.value))
            else SeeAlso.parse(self.value)
        )

    def _is_meant(self, see_also: SeeAlso) -> bool:
        meant = self.see_also
        return see_also.id == meant.id if meant.id else see_also.heading == meant.heading

    def _see_also(self, record: Record) -> tuple[SeeAlso, ...]:
        """Replacing changes only a SAF's heading, and never its ID or its role."""
        if self.operation is Operation.REPLACE:
            edited = (each._replace(heading=self._replaced(each.heading)) for each in record.see_also)
            return tuple(each for each in edited if each.heading or each.id)
        if self.operation is Operation.REMOVE:
            return tuple(each for each in record.see_also if not self._is_meant(each))
        is_there = any(map(self._is_meant, record.see_also))
        return record.see_also if is_there else (*record.see_also, self.see_also)
