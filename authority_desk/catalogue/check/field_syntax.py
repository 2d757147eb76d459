"""Which grammar each field of Appendix 6.1-6.4 follows, and how often it may repeat."""

from functools import lru_cache
from typing import NamedTuple

from authority_desk.catalogue.parsing.fields import RecordKind
from authority_desk.messages import Message
from authority_desk.records.syntax import Grammar, SyntaxFault


def _spaced(mark: str) -> Message:
    return Message(f"“ {mark} ” with its spaces", f"前後にスペースを置いた「{mark}」")


def _mark(mark: str) -> Message:
    return Message(f"“{mark}”", f"「{mark}」")


_ISBD = {
    "COLON": _spaced(":"),
    "SLASH": _spaced("/"),
    "SEMICOLON": _spaced(";"),
    "EQUALS": _spaced("="),
    "BARS": Message("“||” and a reading", "「||」とヨミ"),
    "READING": Message("a reading", "ヨミ"),
    "CODE_COLON": _mark(":"),
}
_TITLES = Grammar(
    "titles.lark",
    ("title", "other_title", "contents", "edition"),
    {
        "TITLE_CODE": Message("the kind of title, such as VT or OR", "タイトルの種類（VT、OR など）"),
        "TITLE": Message("a title or an edition", "タイトルまたは版表示"),
        "STATEMENT": Message("a statement of responsibility", "責任表示"),
        **_ISBD,
    },
)
_PUBLICATION = Grammar(
    "publication.lark",
    ("publication", "physical", "volume", "price", "numbering"),
    {
        "PLACE": Message("a place of publication", "出版地"),
        "PUBLISHER": Message("a publisher", "出版者"),
        "MAKER": Message("a place, name or date of manufacture", "製作地・製作者・製作の日付"),
        "DATE": Message("a date", "日付"),
        "DETAIL": Message("an extent, detail or size", "数量・形態的細目・大きさ"),
        "MATERIAL": Message("accompanying material", "付属資料"),
        "PART": Message("a volume or its qualifier", "巻冊次または説明語句"),
        "PRICE": Message("a price, with any brackets closed", "括弧の対応した価格・入手条件"),
        "DESIGNATION": Message("an issue's number", "巻次"),
        "CHRONOLOGY": Message("a space and a date in brackets", "スペースと丸括弧に入れた年月次"),
        "HYPHEN": _mark("-"),
        **_ISBD,
        "COMMA": _spaced(","),
        "PLUS": _spaced("+"),
        "MANUFACTURE_END": _mark(")"),
    },
)
_LINKS = Grammar(
    "links.lark",
    ("author", "uniform_title", "parent", "subject", "classification"),
    {
        "HEADING": Message("a heading", "標目"),
        "SERIES": Message("the parent's title", "親書誌のタイトル"),
        "OPEN": Message("a space and <ID> or <>", "スペースと <ID> または <>"),
        "NAME_ID": Message("a name's ID, such as DA00089161", "著者名典拠の ID（例: DA00089161）"),
        "TITLE_ID": Message(
            "a uniform title's ID, such as EA00008747", "統一書名典拠の ID（例: EA00008747）"
        ),
        "PARENT_ID": Message("the parent's ID", "親書誌の ID"),
        "CLOSE": _mark(">"),
        "INFORMATION": Message("a space and other information", "スペースとその他の情報"),
        "NUMBERS": Message(
            "a space and the numbering, with any braces closed", "スペースと番号等（{ } は対で）"
        ),
        "SCHEME": Message("the scheme's code, such as NDC9 or BSH", "表の種類（NDC9、BSH など）"),
        "TERM": Message("a subject", "件名"),
        "NOTATION": Message("a class number", "分類記号"),
        "DASHES": _spaced("--"),
        "SLASHES": _mark("//"),
        "STRUCTURE": Message("the kind of structure, such as a or b", "構造の種類（a、b など）"),
        "SUBJECT_CODE": Message("the kind of subject, such as K", "件名の種類（K など）"),
        **_ISBD,
    },
)
_CODE_WORDS = {
    "LETTER": Message("one small letter", "英小文字 1 字"),
    "REPRODUCTION": _mark("c"),
    "STATUS": Message("c, d or u", "c、d、u のいずれか"),
    "COUNTRY": Message("a country code in small letters", "英小文字の出版国コード"),
    "LANGUAGE": Message("a language code of three small letters", "英小文字 3 字の言語コード"),
    "YEAR": Message("a year such as 1990 or 19--", "1990、19-- などの西暦年"),
    "ISBN": Message("an ISBN of 10 or 13 digits", "10 桁または 13 桁の ISBN"),
    "ISSN": Message("an ISSN of 8 digits", "8 桁の ISSN"),
    "CANCELLED": Message("digits", "数字"),
    "CODEN": Message("six capitals or digits", "英大文字と数字 6 字"),
    "NUMBER": Message("half-width letters and digits", "半角の英数字"),
    "NUMBER_KIND": Message("the kind of number, such as JLA", "番号の種類（JLA など）"),
    "CODE_COLON": _mark(":"),
    "TEXT": Message("text", "文字"),
}
_CODES = Grammar(
    "codes.lark",
    (
        *("letter", "reproduction", "status", "country", "language", "languages", "years", "isbn", "issn"),
        *("cancelled", "coden", "number", "other_number", "text"),
    ),
    _CODE_WORDS,
)
_HOLDINGS = Grammar(
    "holdings.lark",
    ("held_years", "held_volumes", "continuing", "copy_year", "call_number"),
    {
        "YEAR": Message("a year of four digits", "4 桁の西暦年"),
        "NUMBER": Message("half-width digits", "半角の数字"),
        "COPY_YEAR": Message("a year such as 1984 or c1986", "1984、c1986 などの西暦年"),
        "ELEMENT": Message("a part of the call number", "請求記号の要素"),
        "BARS": _mark("||"),
        "HYPHEN": _mark("-"),
        "COMMA": _mark(","),
        "SEMICOLON": _mark(";"),
        "OPEN": _mark("("),
        "CLOSE": _mark(")"),
        "PLUS": _mark("+"),
    },
)


class FieldSyntax(NamedTuple):
    grammar: Grammar
    start: str
    most: int = 1
    in_unit: int = 0  # if not 0, `most` counts volumes or copies, and each may hold this many
    tolerated: int = 0  # more than `most`, but as many as clients send: a warning only


def _alike(tags: str, syntax: FieldSyntax) -> dict[str, FieldSyntax]:
    return dict.fromkeys(tags.split(), syntax)


_UNITS = 255
_FIELDS = {
    **_alike("GMD SMD FREQ REGL TYPE", FieldSyntax(_CODES, "letter")),
    **_alike("TXTL ORGL", FieldSyntax(_CODES, "languages")),
    **_alike("LCCN GPON NDLPN ULPN", FieldSyntax(_CODES, "number")),
    **_alike("NBN NDLCN", FieldSyntax(_CODES, "number", 255)),
    **_alike("NOTE IDENT", FieldSyntax(_CODES, "text", 16)),
    **_alike("RGTN CPYNT LDF", FieldSyntax(_CODES, "text", _UNITS, 1)),
    "YEAR": FieldSyntax(_CODES, "years"),
    "CNTRY": FieldSyntax(_CODES, "country"),
    "TTLL": FieldSyntax(_CODES, "language"),
    "REPRO": FieldSyntax(_CODES, "reproduction"),
    "PSTAT": FieldSyntax(_CODES, "status"),
    "VOL": FieldSyntax(_PUBLICATION, "volume", _UNITS, 1),
    "ISBN": FieldSyntax(_CODES, "isbn", _UNITS, 1),
    "PRICE": FieldSyntax(_PUBLICATION, "price", _UNITS, 1),
    "XISBN": FieldSyntax(_CODES, "cancelled", _UNITS, 7),
    "ISSN": FieldSyntax(_CODES, "issn"),
    "XISSN": FieldSyntax(_CODES, "cancelled", 8),
    "CODEN": FieldSyntax(_CODES, "coden"),
    "OTHN": FieldSyntax(_CODES, "other_number", 255),
    "TR": FieldSyntax(_TITLES, "title"),
    "ED": FieldSyntax(_TITLES, "edition"),
    "VLYR": FieldSyntax(_PUBLICATION, "numbering", tolerated=4),
    "PUB": FieldSyntax(_PUBLICATION, "publication", 4),
    "PHYS": FieldSyntax(_PUBLICATION, "physical"),
    "VT": FieldSyntax(_TITLES, "other_title", 16),
    "CW": FieldSyntax(_TITLES, "contents", 128),
    "PTBL": FieldSyntax(_LINKS, "parent", 4),
    "AL": FieldSyntax(_LINKS, "author", 24),
    "UTL": FieldSyntax(_LINKS, "uniform_title", 30, tolerated=255),
    "CLS": FieldSyntax(_LINKS, "classification", 24),
    "SH": FieldSyntax(_LINKS, "subject", 24),
    "LOC": FieldSyntax(_CODES, "text"),
    "CLN": FieldSyntax(_HOLDINGS, "call_number", _UNITS, 1),
    "CPYR": FieldSyntax(_HOLDINGS, "copy_year", _UNITS, 1),
    "LTR": FieldSyntax(_CODES, "text", 4),
    "HLYR": FieldSyntax(_HOLDINGS, "held_years", tolerated=4),
    "HLV": FieldSyntax(_HOLDINGS, "held_volumes", 4),  # 17.2.2A; the appendix says once
    "CONT": FieldSyntax(_HOLDINGS, "continuing"),
}


def syntax_of(tag: str, kind: RecordKind) -> FieldSyntax | None:
    syntax = _FIELDS.get(tag)
    # A serial has no volumes or copies, so their fields stand once.
    if syntax and syntax.in_unit == 1 and kind in (RecordKind.SERIAL, RecordKind.SERIAL_HOLDINGS):
        return syntax._replace(most=1, in_unit=0)
    return syntax


@lru_cache(maxsize=4096)
def field_fault(tag: str, value: str) -> SyntaxFault | None:
    syntax = _FIELDS[tag]
    return syntax.grammar.fault(value, syntax.start)
