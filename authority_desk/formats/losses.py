"""What an export could not hold, counted by cause so that memory stays flat."""

import re
from dataclasses import replace

from authority_desk.formats.escapes import escape, first_escaped
from authority_desk.formats.items import Loss
from authority_desk.messages import Message
from authority_desk.records.mapping import from_mapping, to_mapping
from authority_desk.records.record import Extra, Record
from authority_desk.records.tagged import one_line
from authority_desk.records.wording import is_technical

_CONTROL = re.compile("[\x00-\x08\x0a-\x1f\x85\u2028\u2029\ud800-\udfff\ufffe\uffff]+")
_SPACED = Message(
    "Line breaks or control characters in a field became spaces.",
    "フィールド内の改行や制御文字を空白にしました。",
)
_ROLES = Message(
    "The roles of SAFs (earlier name, parent…) were left out; the SAFs themselves were written.",
    "SAF の関係（以前の名称・上位など）は書き出していません。SAF 自体は書き出しました。",
)
_STATUS = Message(
    "The status (checked, waiting…) was left out.", "状態（確認済み・回答待ちなど）は書き出していません。"
)
_FAMILIES_WITH_ROLES = ("marc", "ttl")
_DISMISSALS = Message("Dismissed findings were left out.", "指摘を除外した記録は書き出していません。")
# In these, {} stands for the examples that were met.
_ESCAPED = Message(
    "Characters that cannot be written as they are became codes{}. An import here reads them back.",
    "そのままでは書けない文字を、文字番号に置き換えました{}。Authority Desk に取り込むと元の文字に戻ります。",
)
_COLUMNS = Message(
    "Unmapped columns kept from a table were left out{}. CSV, TSV, Excel and JSON Lines hold them.",
    "取り込みで「そのまま保持」した列{}は書き出していません。CSV・TSV・Excel・JSON Lines には入ります。",
)
_ORIGINS = {
    "text": Message("tagged text", "タグ付きテキスト"),
    "catp": Message("CATP", "CATP "),
    "marc": Message("MARC 21", "MARC 21 "),
    "jsonl": Message("JSON Lines", "JSON Lines "),
    "rdf": Message("Web NDL Authorities", "Web NDL Authorities "),
}
_LEFT_OUT = {"table": _COLUMNS} | {
    origin: Message(
        f"Unmapped fields kept from {name.en} were left out{{}}.",
        f"{name.ja}から取り込んで保持しているフィールド{{}}は書き出していません。",
    )
    for origin, name in _ORIGINS.items()
}
_OTHER_LEFT_OUT = Message(
    "Unmapped fields kept from an import were left out{}.",
    "取り込んで保持しているフィールド{}は書き出していません。",
)
_MOST_EXAMPLES = 8


def _with_examples(what: Message, examples: list[str]) -> Message:
    shown = [*examples[:_MOST_EXAMPLES], *["…"] * (len(examples) > _MOST_EXAMPLES)]
    en, ja = (f" ({', '.join(shown)})", f"（{'、'.join(shown)}）") if shown else ("", "")
    return Message(what.en.replace("{}", en), what.ja.replace("{}", ja))


def _spaced(value: object) -> object:
    if isinstance(value, str):
        return _CONTROL.sub(" ", value)
    return [_spaced(part) for part in value] if isinstance(value, tuple) else value


class Losses:
    def __init__(self, encoding: str = "utf-8") -> None:
        self._encoding = encoding
        self._examples: dict[Message, list[str]] = {}
        self._found: dict[Message, tuple[str, int]] = {}
        self._latest: dict[Message, Record] = {}

    def add(self, record: Record, what: Message) -> None:
        if self._latest.get(what) is not record:
            self._latest[what] = record
            first, count = self._found.get(what, (record.id, 0))
            self._found[what] = (first, count + 1)

    def _add_example(self, record: Record, what: Message, example: str) -> None:
        self.add(record, what)
        examples = self._examples.setdefault(what, [])
        if example and example not in examples and len(examples) <= _MOST_EXAMPLES:
            examples.append(example)

    def _leave_out(self, record: Record, extra: Extra) -> None:
        name = "" if is_technical(extra) else one_line(extra.tag[:30])
        self._add_example(record, _LEFT_OUT.get(extra.format, _OTHER_LEFT_OUT), name)

    def fit(self, record: Record, family: str) -> Record:
        """For a format of one-line fields: the record with its line breaks made spaces, and a loss noted for what
        that family of formats cannot hold. Kept fields are returned as they are, but for those of tagged text: a
        writer picks out its own, and escapes them."""
        if record.dismissals:
            self.add(record, _DISMISSALS)
        if record.status:
            self.add(record, _STATUS)
        if family not in _FAMILIES_WITH_ROLES and any(each.role for each in record.see_also):
            self.add(record, _ROLES)
        texts = [record.hdng, record.type, record.place, record.date, record.created, record.renewed]
        texts += (*record.see_from, *record.notes)
        for see_also in record.see_also:
            texts += (see_also.heading, see_also.id)
        for identifier in record.identifiers:
            texts += identifier
        own: list[str] = []
        for extra in record.extras:
            if extra.format == family == "text":
                texts += extra
            elif extra.format == family:
                own += extra
            else:
                self._leave_out(record, extra)
        whole = "".join(texts)
        has_controls = _CONTROL.search(whole) is not None
        written = (_CONTROL.sub("", whole) if has_controls else whole) + "".join(own)
        if lacking := first_escaped(written, self._encoding, bmp_only=family == "catp"):
            self._add_example(record, _ESCAPED, f"{lacking} → {escape(lacking)}")
        if not has_controls:
            return record
        self.add(record, _SPACED)
        spaced = from_mapping({key: _spaced(value) for key, value in to_mapping(record).items()})
        spaced = spaced if family == "text" else replace(spaced, extras=record.extras)
        self._latest = {what: spaced if last is record else last for what, last in self._latest.items()}
        return spaced

    def summary(self) -> list[Loss]:
        """One loss a cause, under the ID of the first record that it befell."""
        losses = []
        for cause, (first, count) in self._found.items():
            what = _with_examples(cause, self._examples[cause]) if cause in self._examples else cause
            if count > 1:
                what = Message(f"{what.en} ({count:,} records)", f"{what.ja}（{count:,}件）")
            losses.append(Loss(first, what))
        return losses
