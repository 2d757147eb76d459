"""The roles that the user gave to columns, as typed after --map."""

import re
from collections.abc import Sequence

from authority_desk.formats.tables.columns import Column
from authority_desk.formats.tables.heads import head_key
from authority_desk.messages import Refusal
from authority_desk.records.heading import NARROW

_POSITION = re.compile(r"#([0-9]{1,4})")
_OTHER_NAMES = {
    Column.KEEP: "保持",
    Column.IGNORE: "無視 除外 skip",
    Column.PRIVATE: "個人情報",
    Column.NAME: "名称 名前",
    Column.PERSON: "個人名 人名",
    Column.BODY: "団体",
    Column.TITLE: "書名 タイトル",
    Column.FURTHER: "共著者",
    Column.READING: "読み フリガナ yomi",
    Column.ROMAJI: "ローマ字",
    Column.SURNAME_READING: "姓ヨミ 姓読み",
    Column.GIVEN_READING: "名ヨミ 名読み",
    Column.BIRTH: "生年",
    Column.DEATH: "没年",
    Column.DATE: "生没年 日付",
    Column.TYPE: "種別",
    Column.PLACE: "場所",
    Column.SF: "別名 から見よ参照",
    Column.SAF: "からも見よ参照",
    Column.NOTE: "注記",
    Column.SOURCE: "出典",
}
_ROLES = {
    head_key(name): role
    for role in Column
    for name in (*role.label, *_OTHER_NAMES.get(role, "").split(), role)
}
_FOR_MANY_COLUMNS = (
    Column.KEEP,
    Column.IGNORE,
    Column.PRIVATE,
    Column.SF,
    Column.SAF,
    Column.NOTE,
    Column.FURTHER,
)
REPEATABLE = (*_FOR_MANY_COLUMNS, Column.ID, Column.IDENT, Column.SOURCE, Column.BIRTH, Column.DEATH)


def named_heads(mapping: Sequence[tuple[str, str]]) -> set[str]:
    """The keys of the heads that are named by their text."""
    return {head_key(head) for head, _ in mapping if not _POSITION.fullmatch(head.translate(NARROW))} - {""}


def _role(text: str) -> Column:
    if (role := _ROLES.get(head_key(text))) is None:
        listed = "、".join(f"{role}（{role.label.ja.partition('（')[0]}）" for role in Column)
        raise Refusal(
            f"“{text}” is not a role for a column. The roles are: {', '.join(Column)}.",
            f"「{text}」という列の役割はありません。使える役割: {listed}",
        )
    return role


def _places(head: str, heads: Sequence[str]) -> list[int]:
    if position := _POSITION.fullmatch(head.translate(NARROW)):
        places = [at for at in (int(position[1]) - 1,) if 0 <= at < len(heads)]
    else:
        places = [at for at, each in enumerate(heads) if each == head]
        places = places or [at for at, each in enumerate(heads) if head_key(each) == head_key(head) != ""]
    if not places:
        listed = [f"#{at} {each[:40]}".removesuffix(f" #{at}") for at, each in enumerate(heads[:100], 1)]
        raise Refusal(
            f"The table has no column “{head}”. Its columns are: {', '.join(listed)}.",
            f"この表に「{head}」という列はありません。表の列: {'、'.join(listed)}",
        )
    return places


def chosen_roles(mapping: Sequence[tuple[str, str]], heads: Sequence[str]) -> dict[int, Column]:
    """Roles by position. Where a column is named twice, the later one holds."""
    chosen: dict[int, Column] = {}
    for head, text in mapping:
        role, places = _role(text), _places(head, heads)
        if len(places) > 1 and role not in _FOR_MANY_COLUMNS:
            numbers = [f"#{at + 1}" for at in places]
            raise Refusal(
                f"Several columns are headed “{head}”. Name one by its position: {' or '.join(numbers)}.",
                f"「{head}」という列が複数あります。{' または '.join(numbers)} のように位置で指定してください。",
            )
        chosen |= dict.fromkeys(places, role)
    return chosen
