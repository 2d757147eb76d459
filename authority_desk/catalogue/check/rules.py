"""What a check of a bibliographic or holdings record can report."""

from authority_desk.catalogue.parsing.fields import CatalogueField
from authority_desk.messages import Message
from authority_desk.records.layout import Span
from authority_desk.rules.finding import Finding, Level, Rule

_E, _W, _N = Level.ERROR, Level.WARNING, Level.NOTICE
_ALL, _TITLES = "App. 6.1-6.4", "App. 6.1, 6.3"
_rules: list[Rule] = []


def _rule(code: str, level: Level, clause: str, en: str, ja: str, *, is_guess: bool = False) -> Rule:
    _rules.append(Rule(code, level, clause, Message(en, ja), is_guess))
    return _rules[-1]


UNREADABLE = _rule(
    "record.unreadable", _E, _ALL, "A line belongs to no field", "どのフィールドにも属さない行がある"
)
AUTHORITY = _rule(
    "record.authority",
    _E,
    _ALL,
    "An authority record, not a catalogue record",
    "書誌・所蔵ではなく典拠のレコード",
)
SYNTAX = _rule("syntax", _E, _ALL, "The grammar refuses the value", "記述文法に合わない")
REPEAT = _rule("field.repeat", _E, _ALL, "The field repeats too often", "繰り返し数の上限を超えている")
LENGTH = _rule("field.length", _W, _ALL, "The value is too long to check", "値が長すぎて点検できない")
UNCHECKED = _rule("field.unchecked", _N, _ALL, "The tag is not in the appendix", "付録にないフィールド")
TITLE_MISSING = _rule("tr.missing", _W, _TITLES, "A record with an ID has no TR", "ID のある書誌に TR がない")
SPACING = _rule(
    "isbd.spacing",
    _W,
    _TITLES,
    "A mark seems to lack its spaces",
    "区切り記号の前後のスペースがないように見える",
    is_guess=True,
)
WIDTH = _rule(
    "isbd.width", _W, _TITLES, "A mark or its spaces are full-width", "区切り記号やその前後のスペースが全角"
)
DATE_MISSING = _rule(
    "pub.date-missing", _W, "App. 6.1", "No PUB of a book has a date", "図書のどの PUB にも日付がない"
)
CODE_MISSING = _rule(
    "kind.missing", _W, _TITLES, "A PTBL or SH lacks its code after //", "PTBL や SH に // に続く種類がない"
)
YEAR_ORDER = _rule(
    "year.order", _W, "App. 6.1, 6.3, 6.4", "A period ends before it starts", "終わりの年が始まりの年より前"
)
ISBN_CHECK = _rule(
    "isbn.check", _E, "App. 6.1", "The ISBN's check digit is wrong", "ISBN のチェック数字が合わない"
)
ISSN_CHECK = _rule(
    "issn.check", _E, _TITLES, "The ISSN's check digit is wrong", "ISSN のチェック数字が合わない"
)
COUNTRY = _rule(
    "cntry.unknown",
    _W,
    "App. 1.2",
    "The country code is not in the list of 2014",
    "2014 年の出版国コード表にないコード",
)
COUNTRY_USE = _rule(
    "cntry.misused",
    _W,
    "App. 1.2",
    "The code is vp, or xx for a known place",
    "vp、または出版地がわかるのに xx を使っている",
)
VOLUME_ORDER = _rule("hlv.order", _W, "17.2.2 D2", "Volumes or issues do not ascend", "巻号が昇順でない")
CHANGES = _rule(
    "hlv.changes",
    _W,
    "17.2.2 D4",
    "HLYR and HLV differ in their changes of numbering",
    "HLYR と HLV で巻次変更の数が違う",
)
ID_CHECK = _rule(
    "id.check", _W, _TITLES, "A linked ID's check character is wrong", "リンク先 ID のチェック文字が合わない"
)
LINK_HEADING = _rule(
    "link.heading",
    _W,
    "App. 6.5, 6.6",
    "An unlinked heading is not in a heading's form",
    "リンクのない標目が典拠の記述文法に合わない",
)
LINK_STALE = _rule(
    "link.stale",
    _W,
    _TITLES,
    "The authority record has another heading now",
    "リンク先の HDNG が変わっている",
)
LINK_MERGED = _rule(
    "link.merged",
    _W,
    _TITLES,
    "The authority record was merged into another",
    "リンク先が別のレコードに統合されている",
)
LINK_MISSING = _rule(
    "link.missing",
    _N,
    _TITLES,
    "The linked ID is not in the authority file",
    "リンク先の ID が典拠ファイルにない",
)

CATALOGUE_RULES = tuple(_rules)


def found(
    rule: Rule,
    field: CatalogueField,
    message: Message,
    span: Span | None = None,
    *,
    level: Level | None = None,
    related: tuple[str, ...] = (),
) -> Finding:
    """A finding on the whole value, unless `span` narrows it."""
    span = span or (0, len(field.value))
    return Finding(
        rule, level or rule.level, field.tag, field.number, field.value, span, message, None, related
    )
