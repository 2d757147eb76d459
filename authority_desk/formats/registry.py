"""The formats that we know. A format's module, and the libraries behind it, load on first use."""

from importlib import import_module
from typing import Any, NamedTuple

from authority_desk.messages import Message, Refusal

ENCODINGS = {
    "utf-8": Message("UTF-8", "UTF-8"),
    "utf-8-sig": Message("UTF-8 with a BOM", "UTF-8（BOM 付き）"),
    "cp932": Message("Shift_JIS (CP932)", "シフト JIS（CP932）"),
    "euc_jp": Message("EUC-JP", "EUC-JP"),
    "iso2022_jp": Message("ISO-2022-JP", "ISO-2022-JP（JIS）"),
    "utf-16": Message("UTF-16", "UTF-16"),
    "cp1252": Message("Western (Windows-1252)", "西欧（Windows-1252）"),
    "cp1250": Message("Central European (Windows-1250)", "中欧（Windows-1250）"),
    "cp1251": Message("Cyrillic (Windows-1251)", "キリル文字（Windows-1251）"),
    "gbk": Message("Simplified Chinese (GBK)", "簡体字中国語（GBK）"),
    "cp949": Message("Korean (CP949)", "韓国語（CP949）"),
    "marc-8": Message("MARC-8", "MARC-8"),
}
_UTF8 = ("utf-8",)
_JAPANESE = ("cp932", "euc_jp", "iso2022_jp", "utf-16")
_PLAIN = ("utf-8", "utf-8-sig", *_JAPANESE)
# Japanese Excel takes a file without a BOM for CP932.
_FOR_EXCEL = ("utf-8-sig", "utf-8", *_JAPANESE)


class Format(NamedTuple):
    label: Message
    suffixes: tuple[str, ...]  # with the dot; the first is the usual one
    reader: str  # module:name, or empty
    writer: str
    encodings: tuple[str, ...] = ()  # that it can write; the first is the default

    @property
    def can_read(self) -> bool:
        return bool(self.reader)

    @property
    def can_write(self) -> bool:
        return bool(self.writer)


FORMATS: dict[str, Format] = {
    "text": Format(
        Message("Tagged text", "タグ付きテキスト"), (".txt",), "text:TextReader", "text:write", _PLAIN
    ),
    "catp": Format(Message("CATP", "CATP"), (".catp", ".catp.txt"), "catp:CatpReader", "catp:write", _PLAIN),
    "marc": Format(
        Message("MARC 21 (ISO 2709)", "MARC 21（ISO 2709）"),
        (".mrc", ".marc"),
        "marc.iso2709:MarcReader",
        "marc.iso2709:write",
        _UTF8,
    ),
    "marcxml": Format(
        Message("MARCXML", "MARCXML"),
        (".xml", ".marcxml"),
        "marc.marcxml:MarcXmlReader",
        "marc.marcxml:write",
        _UTF8,
    ),
    "mrk": Format(
        Message("MARC 21 (MarcEdit text)", "MARC 21（MarcEdit テキスト）"),
        (".mrk", ".mrk8"),
        "marc.mrk:MrkReader",
        "marc.mrk:write",
        _UTF8,
    ),
    "csv": Format(
        Message("CSV", "CSV"),
        (".csv",),
        "tables.delimited:DelimitedReader",
        "tables.delimited:write_csv",
        _FOR_EXCEL,
    ),
    "tsv": Format(
        Message("Tab-separated text", "タブ区切りテキスト"),
        (".tsv", ".tab"),
        "tables.delimited:DelimitedReader",
        "tables.delimited:write_tsv",
        _FOR_EXCEL,
    ),
    "xlsx": Format(
        Message("Excel workbook", "Excel ブック"),
        (".xlsx",),
        "tables.xlsx:WorkbookReader",
        "tables.xlsx:write",
        _UTF8,
    ),
    "jsonl": Format(
        Message("JSON Lines", "JSON Lines"), (".jsonl", ".ndjson"), "jsonl:JsonReader", "jsonl:write", _UTF8
    ),
    "rdf": Format(
        Message("Web NDL Authorities RDF/XML", "Web NDL Authorities RDF/XML"),
        (".rdf",),
        "ndl_rdf:RdfReader",
        "",
    ),
    "ttl": Format(Message("SKOS Turtle", "SKOS Turtle"), (".ttl",), "", "turtle:write", _UTF8),
}


def find_format(name: str) -> Format:
    if name not in FORMATS:
        known = ", ".join(FORMATS)
        raise Refusal(
            f"“{name}” is not a format. The formats are {known}.",
            f"「{name}」という形式はありません。使える形式: {known}",
        )
    return FORMATS[name]


def load(reference: str) -> Any:
    """The reader or writer that a `Format` names."""
    module, _, name = reference.partition(":")
    return getattr(import_module(f"{__package__}.{module}"), name)
