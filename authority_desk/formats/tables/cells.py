"""Cells that hold no value, or stand for another, and rows that hold no record."""

import re
from collections.abc import Sequence

from authority_desk.messages import Message
from authority_desk.records.heading import NARROW
from authority_desk.text.patterns import deferred

# Direction marks, zero-width spaces and soft hyphens come with text copied from the web. A joiner is part
# of the spelling in some scripts, so it goes only where no such letter precedes it.
_INVISIBLE = re.compile(
    "[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]|(?<![\u0600-\u0dff\ufe0f\U0001f000-\U0001faff])[\u200c\u200d]"
)
_NEEDS_CLEANING = re.compile(
    '[\xad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]|"@[a-z]|"\\^\\^|<http|<[bB][rR]|</[a-z]|&[a-z]{3,4};'
)
_RDF_TERM = re.compile(r'"(.*)"(?:@[a-z][-A-Za-z]*|\^\^\S+)|<(https?://[^\s<>]+)>', re.DOTALL)
_LINE_BREAK_TAG = re.compile(r"<br ?/?>", re.IGNORECASE)
_MARKUP = re.compile(r"</?(?:[abiu]|em|font|span|strong)(?: [^<>]{0,300})?>")
_EMPTY = re.compile(
    r"[-‐‑‒–—―−ー─━－ｰ_＿?？*＊・･.…/／\\]+|#(?:N/A|NAME\?|(?:REF|VALUE|NUM|NULL|DIV/0|SPILL|CALC)!|ERROR!|#+)"
    r"|\\N|NULL|null|NaN|nan|N/A|n/a|<NA>|Err:\d+"
)
_NO_VALUE = re.compile(
    r"[(（\[]?(?:(?:特に|該当|記載|登録|情報|データ)?(?:なし|無し)|(?:[生没]{1,2}年)?(?:不明|不詳|未詳)|未定|未[登入記確調取設][録力入認査得定]|非公[開表]"
    r"|[確調][認査]中|要[確調][認査]|空[欄白]|None|none|NONE|NA|N\.A\.|n\.a\.|[Uu]nknown|TB[AD]|undefined|[0０×✕])[)）\]]?"
)
_PLACEHOLDER = re.compile(f"{_EMPTY.pattern}|{_NO_VALUE.pattern}")
_SAME_NAME = deferred(
    r"[(\[]?(?:(?:(?:[左右上前]記?|[本氏筆実姓芸]名|名前|名称|著者名?|作者名?|ペンネーム|現姓)欄?[にと]?)?(?:同じ|おなじ|同一|同様)(?:です)?"
    r"|同[左右上前名]|[左右]同|(?:本名|[左上]記)の(?:とおり|通り|まま)|そのまま|変更なし|[←→]|same(?:as(?:above|left|name))?)。?[)\]]?"
)
_LONGEST_PLACEHOLDER = 20
DITTO_MARKS = frozenset(("〃", "同上", "仝", "々", "″", "〟", "”", "ditto", "Ditto", "上に同じ", "↑"))

_TOTAL = re.compile(
    r"(?:[合総小]?計|以上|以下余白|総数|(?:grand|sub)?total)[:(]?(?:[\d,]+[名人件校社]?\)?)?|全?\d+[名人件]"
)
_EXAMPLE = re.compile(r"\(?(?:記[入載]|入力)?例(?:[):].*)?")
_VACANCY = re.compile(
    r"\(?(?:欠員|空席|欠番|(?:該当|受賞)(?:者|作品?)?(?:なし|無し)|vacant|vacancy)\d*名?\)?"
)
_SECTION = re.compile(
    r"[【〔《〈<\[≪].*[】〕》〉>\]≫]|[■□◆◇▼▽#].+|[-=―─━*]{2,}.*|[あかさたなはまやらわアカサタナハマヤラワ]行|[ぁ-んァ-ンa-z]"
    r"|[ぁ-んァ-ンa-z]行?[〜~-][ぁ-んァ-ンa-z]行?|\d+(?:年度?)?|.*の部|\([^()]*\)"
)
_FOOTNOTE = re.compile(
    r"\(?(?:注|註|備考|出典|出所|資料|凡例|notes?|source)\d*[):.].*|.*(?:。|現在\)?|時点\)?|敬称略\)?|順不同\)?|音順\)?)|©.*"
    r"|[※*†○◎●](?:.{12,}|.*(?:[は:=…]|印).{2,})|※.*[はをがのに].{3,}|注\d.{6,}"
)
_MAY_BE_NO_RECORD = re.compile(r"[計上数例欠空該賞※注備典余]|\d ?[名人件]|(?i:total|vacan)")

TOTAL = Message("The row is a total.", "合計の行です。")
EXAMPLE = Message("The row is an example of how to fill the table in.", "記入例の行です。")
VACANCY = Message("The row is a vacancy.", "欠員・該当者なしの行です。")
SECTION = Message("The row is the title of a section, or a footnote.", "区切りの見出し、または注記の行です。")


def cleaned(cells: list[str]) -> list[str]:
    """Without invisible marks, and without the wrapping of a web page or of a SPARQL result."""
    if not _NEEDS_CLEANING.search("\t".join(cells)):
        return cells
    return [_cleaned(cell) for cell in cells]


def _cleaned(cell: str) -> str:
    cell = _LINE_BREAK_TAG.sub("\n", _INVISIBLE.sub("", cell)).replace("&nbsp;", " ").replace("&amp;", "&")
    cell = _MARKUP.sub("", cell)
    term = _RDF_TERM.fullmatch(cell)
    return (term[1] or term[2] or "" if term else cell).strip()


def is_empty_mark(cell: str) -> bool:
    """A dash, or a spreadsheet's or database's error: no value in any column."""
    return len(cell) <= _LONGEST_PLACEHOLDER and _EMPTY.fullmatch(cell) is not None


def is_placeholder(cell: str) -> bool:
    """Also a word such as なし, which is an answer in some columns, but is never a name, a year or an ID."""
    return len(cell) <= _LONGEST_PLACEHOLDER and _PLACEHOLDER.fullmatch(cell) is not None


def is_no_other_name(cell: str) -> bool:
    """In a column of other names, also a word such as 同左, which says that the name is the same."""
    return is_placeholder(cell) or _SAME_NAME.fullmatch(_compact(cell)) is not None


def _compact(cell: str) -> str:
    return "".join(cell[:200].translate(NARROW).lower().split())


def is_total(cells: Sequence[str]) -> bool:
    return _TOTAL.fullmatch(_compact(next(filter(None, cells), ""))) is not None


def why_no_record(cells: Sequence[str], name: str | None = None) -> Message | None:
    """`name` is the cell of the name column, or None while that is not known."""
    filled = [cell for cell in cells if cell]
    is_nameless = name is not None and (not name or is_placeholder(name))
    if is_nameless and any(_VACANCY.fullmatch(_compact(cell)) for cell in filled):
        return VACANCY
    name = name or ""
    if len(filled) > 1 and filled[0] != filled[1] and not _MAY_BE_NO_RECORD.search(f"{filled[0]}\t{name}"):
        return None
    first, compact_name = _compact(filled[0]) if filled else "", _compact(name)
    if _TOTAL.fullmatch(compact_name or first) or (len(filled) == 1 and _TOTAL.fullmatch(first)):
        return TOTAL
    if _TOTAL.fullmatch(first) and not any(map(str.isalpha, compact_name)):
        return TOTAL
    if _EXAMPLE.fullmatch(first) or _EXAMPLE.fullmatch(compact_name):
        return EXAMPLE
    if _VACANCY.fullmatch(compact_name):
        return VACANCY
    is_alone = len(set(filled)) == 1
    if (
        is_alone
        and (cells[0] or name or not first[:1].isdigit())
        and (_SECTION.fullmatch(first) or _FOOTNOTE.fullmatch(first))
    ):
        return SECTION
    return (
        SECTION
        if first in ("※", "注", "(注)", "備考", "出典") and len(filled) == 2 and len(filled[1]) > 12
        else None
    )


def padded(cells: list[str], width: int) -> list[str]:
    return (cells + [""] * width)[:width]
