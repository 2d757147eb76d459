"""What a column of a table can mean, and which heads say so."""

import re
import unicodedata
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from authority_desk.formats.identifiers import known_scheme
from authority_desk.messages import Message


class Column(StrEnum):
    KEEP = "keep"
    IGNORE = "ignore"
    ID = "id"
    HDNG = "hdng"
    NAME = "name"
    PERSON = "person"
    BODY = "body"
    TITLE = "title"
    READING = "reading"
    ROMAJI = "romaji"
    SURNAME = "surname"
    GIVEN = "given"
    SURNAME_READING = "surname_reading"
    GIVEN_READING = "given_reading"
    SURNAME_ROMAJI = "surname_romaji"
    GIVEN_ROMAJI = "given_romaji"
    BIRTH = "birth"
    DEATH = "death"
    TYPE = "type"
    KIND = "kind"
    PLACE = "place"
    DATE = "date"
    SF = "sf"
    SAF = "saf"
    NOTE = "note"
    SOURCE = "source"
    IDENT = "ident"
    CRTDT = "crtdt"
    RNWDT = "rnwdt"

    @property
    def label(self) -> Message:
        return _LABELS[self]


def _paired(words: str, endings: str) -> str:
    return " ".join(f"{word}{end} {end}{word}" for word in words.split() for end in endings.split())


_WHOLE = (
    "氏名 姓名 人名 名前 名称 著者名 著者 作家名 団体名 書名 統一書名 タイトル 標目 name heading title hdng"
)
_SURNAME = "姓 氏 名字 苗字 surname lastname familyname"
_GIVEN = "名 givenname firstname forename"
_READING = (
    "読み ヨミ 読み方 読みガナ ヨミガナ 読み仮名 フリガナ 振り仮名 "
    "カナ 仮名 カタカナ ヒラガナ reading yomi kana furigana"
)
_ROMAJI = "ローマ字 ローマ字表記 英字 英語 英語表記 欧文 romaji roman"

_LABELS = {
    Column.KEEP: Message("Keep as it is", "そのまま保持"),
    Column.IGNORE: Message("Leave out", "取り込まない"),
    Column.ID: Message("ID", "ID"),
    Column.HDNG: Message("HDNG, as written", "HDNG（記入のまま）"),
    Column.NAME: Message("Name of any kind", "名称（種別を問わない）"),
    Column.PERSON: Message("Name of a person", "氏名"),
    Column.BODY: Message("Name of a body", "団体名"),
    Column.TITLE: Message("Uniform title", "統一書名"),
    Column.READING: Message("Reading", "ヨミ"),
    Column.ROMAJI: Message("Name in romaji", "ローマ字形"),
    Column.SURNAME: Message("Surname", "姓"),
    Column.GIVEN: Message("Given name", "名"),
    Column.SURNAME_READING: Message("Reading of the surname", "姓のヨミ"),
    Column.GIVEN_READING: Message("Reading of the given name", "名のヨミ"),
    Column.SURNAME_ROMAJI: Message("Surname in romaji", "姓のローマ字形"),
    Column.GIVEN_ROMAJI: Message("Given name in romaji", "名のローマ字形"),
    Column.BIRTH: Message("Birth (only the year is kept)", "生年（月日は捨てる）"),
    Column.DEATH: Message("Death (only the year is kept)", "没年（月日は捨てる）"),
    Column.TYPE: Message("TYPE", "TYPE（種別）"),
    Column.KIND: Message("Name or uniform title", "名称・統一書名の別"),
    Column.PLACE: Message("PLACE", "PLACE（場所）"),
    Column.DATE: Message("DATE", "DATE（日付）"),
    Column.SF: Message("SF (see from)", "SF（から見よ参照）"),
    Column.SAF: Message("SAF (see also from)", "SAF（からも見よ参照）"),
    Column.NOTE: Message("NOTE", "NOTE（注記）"),
    Column.SOURCE: Message("Source of the data", "情報源"),
    Column.IDENT: Message("Outside identifier", "外部識別子"),
    Column.CRTDT: Message("Date created", "作成日（CRTDT）"),
    Column.RNWDT: Message("Date renewed", "更新日（RNWDT）"),
}
_HEADS = {
    Column.ID: (
        "id 人物id 著者id 典拠id レコードid 著者名典拠id 典拠番号 管理番号 識別子 personid authorid recordid"
    ),
    Column.HDNG: "hdng hdngd",
    Column.NAME: (
        "name heading author authorname creator 名称 著者名 著者 著作者 作者 作者名 標目 標目形 "
        "典拠形 典拠形アクセスポイント"
    ),
    Column.PERSON: ("氏名 姓名 人名 人物名 個人名 名前 作家名 漢字氏名 氏名漢字 fullname personalname"),
    Column.BODY: "団体名 機関名 組織名 法人名 organization organisation corporatename",
    Column.TITLE: "統一書名 統一タイトル 書名 タイトル 著作名 作品名 title uniformtitle",
    Column.READING: f"{_READING} hdngr {_paired(_WHOLE, _READING)}",
    Column.ROMAJI: f"{_ROMAJI} {_paired(_WHOLE, _ROMAJI)}",
    Column.SURNAME: f"{_SURNAME} {_paired(_SURNAME, '漢字')}",
    Column.GIVEN: f"{_GIVEN} {_paired(_GIVEN, '漢字')}",
    Column.SURNAME_READING: f"セイ {_paired(_SURNAME, _READING)}",
    Column.GIVEN_READING: f"メイ {_paired(_GIVEN, _READING)}",
    Column.SURNAME_ROMAJI: _paired(_SURNAME, _ROMAJI),
    Column.GIVEN_ROMAJI: _paired(_GIVEN, _ROMAJI),
    Column.BIRTH: (
        "生年月日 生年月 生年 出生年 誕生年 誕生日 birth born birthdate birthday birthyear "
        "dateofbirth yearofbirth dob"
    ),
    Column.DEATH: (
        "没年月日 没年月 没年 歿年 歿年月日 死亡年 死亡年月日 死亡日 命日 death died deathdate "
        "deathyear dateofdeath yearofdeath dod"
    ),
    Column.TYPE: "type タイプ 種別 名称種別",
    Column.KIND: "kind",
    Column.PLACE: "place 場所 出生地 生地 出身地 所在地 birthplace placeofbirth",
    Column.DATE: "date dates 生没年 生歿年",
    Column.SF: "sf seefrom カラ見ヨ参照 別名 異形 異名 variant variants",
    Column.SAF: "saf seealso カラモ見ヨ参照",
    Column.NOTE: "note notes 注記 備考 メモ remarks",
    Column.SOURCE: "source 出典 情報源 典拠資料",
    Column.IDENT: "ident identifier identifiers uri",
    Column.CRTDT: "crtdt",
    Column.RNWDT: "rnwdt",
}
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_BY_HEAD = {head.translate(_KATAKANA): role for role, heads in _HEADS.items() for head in heads.split()}
_OF_TITLES = re.compile("書名|タイトル|title")
_OF_NAMES = re.compile("[氏姓人家体]名|著者|name")
_ASIDE = re.compile(r"[(\[【].*")

# In order of precedence, where a table has several.
NAMING = (Column.HDNG, Column.SURNAME, Column.PERSON, Column.NAME, Column.BODY, Column.TITLE)
_REPEATABLE = (Column.ID, Column.SF, Column.SAF, Column.NOTE, Column.SOURCE, Column.IDENT)
_NUMBERED = (*_REPEATABLE, Column.BIRTH, Column.DEATH)
KEPT_MARK = " (kept)"


class Table(NamedTuple):
    """A table as it is being read, for a person to check and correct."""

    heads: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]  # the first few, each as long as `heads`
    columns: tuple[Column, ...]  # a role for each head
    head_row: int  # from 1; 0 if there is none
    sheets: tuple[str, ...] = ()
    sheet: str = ""
    separator: str = ""

    @property
    def is_usable(self) -> bool:
        """Whether some column gives a heading."""
        return any(role in NAMING for role in self.columns)


def head_key(head: str) -> str:
    folded = unicodedata.normalize("NFKC", head[:80]).casefold().translate(_KATAKANA)
    return "".join(filter(str.isalnum, folded)).replace("ノ", "")


def head_scheme(head: str) -> str:
    """`NDL ID` and `ORCID` name the scheme of their column."""
    key = head_key(head)
    return known_scheme(key) or known_scheme(re.sub("(典拠)?(id|uri|番号)$", "", key))


def role_of(head: str) -> Column:
    """By the whole head; else without its number (`NOTE 2`) or its aside (`生年（西暦）`)."""
    if head.endswith(KEPT_MARK):
        return Column.KEEP
    key = head_key(head)
    if key in _BY_HEAD:
        return _BY_HEAD[key]
    if head_scheme(head):
        return Column.IDENT
    if (numbered := _BY_HEAD.get(key.rstrip("0123456789"))) in _NUMBERED:
        return numbered or Column.KEEP
    return _BY_HEAD.get(head_key(_ASIDE.sub("", unicodedata.normalize("NFKC", head[:80]))), Column.KEEP)


def recognise(heads: Sequence[str], *, is_title: bool | None = None) -> tuple[Column, ...]:
    """A role for each head. A column that another one makes needless is kept as it is."""
    roles = [role_of(head) for head in heads]
    if Column.SURNAME in roles and Column.GIVEN not in roles:
        # Beside 姓, a column headed 名前 holds the given name.
        roles = [
            Column.GIVEN if head_key(head) in ("名前", "name") else role
            for head, role in zip(heads, roles, strict=True)
        ]
    naming = next((role for role in NAMING if role in roles), None)
    is_title = is_title or any(head_key(head).startswith(("統一", "uniform")) for head in heads)
    if is_title and Column.TITLE in roles and naming is not Column.HDNG:
        naming = Column.TITLE
    # In a list of authors and their books, the reading of the one must not go to the other.
    for at, head in enumerate(heads):
        if roles[at] in (Column.READING, Column.ROMAJI) and naming is not Column.HDNG:
            others = _OF_NAMES if naming is Column.TITLE else _OF_TITLES
            roles[at] = Column.KEEP if others.search(head_key(head)) else roles[at]
    needless = {role for role in NAMING if role is not naming}
    if naming is not Column.SURNAME:
        needless.add(Column.GIVEN)
    return tuple(
        Column.KEEP if role in needless or (role in roles[:at] and role not in _NUMBERED) else role
        for at, role in enumerate(roles)
    )
