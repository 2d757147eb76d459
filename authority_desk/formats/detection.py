"""Which format a file is in. Its content decides; its name only breaks a tie."""

import re
from pathlib import Path

from authority_desk.formats.decoding import open_text
from authority_desk.formats.limits import RECORD_SIZE
from authority_desk.messages import Refusal
from authority_desk.records.heading import NARROW

_HEAD = 1 << 16
_LEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*[\d ]{5}[a-z][a-z][ -~]{17}\d{12}")
_ARCHIVE = (
    "This is a compressed archive. Unpack it, and import the file inside.",
    "圧縮ファイルです。展開してから、中のファイルを取り込んでください。",
)
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": (
        "This is an old (.xls) or password-protected Office file. "
        "Save it as .xlsx or CSV, without a password.",
        "旧形式（.xls）またはパスワード付きの Office ファイルです。"
        "パスワードなしの .xlsx か CSV で保存し直してください。",
    ),
    b"%PDF-": ("This is a PDF file, which cannot be imported.", "PDF ファイルは取り込めません。"),
    b"{\\rtf": (
        "This is rich text (RTF). Save it as plain text.",
        "リッチテキスト（RTF）です。書式なしのテキストで保存し直してください。",
    ),
    b"SQLite format 3\0": (
        "This is a database file. Open it, or export from it and import the result.",
        "データベースファイルです。そのまま開くか、書き出したファイルを取り込んでください。",
    ),
    b"\x1f\x8b": _ARCHIVE,
    b"7z\xbc\xaf": _ARCHIVE,
    b"\xfd7zXZ": _ARCHIVE,
}
_COMMENT = re.compile(r"^(#|//|```).*\n?", re.MULTILINE)
_CATP = re.compile(r"^[ \t]*(_DBNAME_\s*=|--NACSIS-CATP|(?:HDNGD|TRD)\s*=)", re.MULTILINE)
# A few lines may stand above the first field; further down it is more likely a cell or a note that quotes one.
_MRK = re.compile(r"(?:.*\n){0,5}?[ \t]*=(?:LDR\s+\S|\d{3}\s{1,4}\S{0,2} ?\$\w|00\d  \S)")
_TAGGED = re.compile(r"^[ \t]*HDNG[ \t]*:", re.MULTILINE | re.IGNORECASE)
_BOOK = re.compile(r"^[ \t　]*TR[ \t　]*:", re.MULTILINE)
_ANY_TAG = re.compile(r"^[ \t]*(<[DEL][A-Z]\d{7}[\dX]>|(TYPE|SF|SAF|NOTE)[ \t]*:)", re.MULTILINE)
_RDF = re.compile(r"<(\w+:)?RDF[\s>]")
_MARCXML = re.compile(r"<(\w+:)?(leader|controlfield|datafield|collection)[\s>/]")
_TURTLE = re.compile(r"@prefix|@base|PREFIX \w*:")


class BibliographicFile(Refusal):
    """Book or serial records, in CATP or as displayed, which the catalogue's import can read."""

    def __init__(self) -> None:
        super().__init__(
            "This file holds bibliographic records of books or serials, not authority records. "
            "Import it into the catalogue.",
            "このファイルの内容は図書・雑誌の書誌レコードで、典拠レコードではありません。書誌として取り込んでください。",
        )


def binary_format(path: Path) -> str | None:
    """`marc` or `xlsx`; None for what may be text."""
    with path.open("rb") as file:
        head = file.read(_HEAD)
    for magic, cause in _FOREIGN.items():
        if head.startswith(magic):
            raise Refusal(*cause)
    if head.startswith(b"PK\x03\x04"):
        return "xlsx"
    return "marc" if _LEADER.match(head) or (b"\x1e\x1d" in head and b"\x1fa" in head) else None


def text_format(path: Path, encoding: str) -> str:
    with open_text(path, encoding) as file:
        head = file.read(_HEAD).lstrip().lstrip("\ufeff\x1a")
        while not _COMMENT.sub("", head).strip() and len(head) < RECORD_SIZE and (more := file.read(_HEAD)):
            head = (head + more).lstrip()
    if not head:
        raise empty_file()
    if _MRK.match(_COMMENT.sub("", head).lstrip()):
        return "mrk"
    if _CATP.search(head):
        return "catp"
    if _TAGGED.search(head.translate(NARROW)) and not head.startswith(('"ID"', "ID,", "ID\t", "<?xml")):
        return "text"
    if _BOOK.search(head.translate(NARROW)):
        raise BibliographicFile
    if head.startswith("<") and not _ANY_TAG.match(head):
        if found := _RDF.search(head) or _MARCXML.search(head):
            return "rdf" if found.re is _RDF else "marcxml"
        raise Refusal(
            "This XML or HTML is neither MARCXML nor Web NDL Authorities RDF.",
            "この XML（または HTML）は MARCXML でも Web NDL Authorities の RDF でもありません。",
        )
    if _COMMENT.sub("", head).lstrip().startswith("{"):
        return "jsonl"
    if re.match(r"\[\s*[{\]]", head):
        raise Refusal(
            "This is a JSON array. JSON Lines has one record a line, with no brackets round them.",
            "JSON の配列です。JSON Lines では、角括弧で囲まず1行に1レコードを書きます。",
        )
    if _TURTLE.match(head):
        raise Refusal("Turtle can be exported but not imported.", "Turtle は書き出し専用で、取り込めません。")
    return "text" if _ANY_TAG.match(head) else "csv"


def empty_file() -> Refusal:
    return Refusal("The file is empty.", "ファイルが空です。")
