"""The parts of a body's, family's or conference's name that come and go between catalogues."""

import re
import unicodedata

from authority_desk.records.kind import Kind
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred

# Each legal form with its abbreviation and reading. 一般 and 公益, added by the 2008 reform, are ignored.
_JAPANESE_FORMS = (
    ("株式会社", "株", "カブシキ ?[ガカ]イシ[ャヤ]"),
    ("有限会社", "有", "ユウゲン ?[ガカ]イシ[ャヤ]"),
    ("合資会社", "資", "ゴウシ ?[ガカ]イシ[ャヤ]"),
    ("合名会社", "名", "ゴウメイ ?[ガカ]イシ[ャヤ]"),
    ("合同会社", "同", "ゴウドウ ?[ガカ]イシ[ャヤ]"),
    ("財団法人", "[一公]?財", "ザイダン ?ホウジン"),
    ("社団法人", "[一公]?社", "シ[ャヤ]ダン ?ホウジン"),
    ("独立行政法人", "地?独", "ドクリツ ?ギョウセイ ?ホウジン"),
    ("国立研究開発法人", "国?研", "コクリツ ?ケンキュウ ?カイハツ ?ホウジン"),
    ("[国公]立大学法人", "大", "コ[クウ]リツ ?ダイガク ?ホウジン"),
    ("大学共同利用機関法人", "共", "ダイガク ?キョウドウ ?リヨウ ?キカン ?ホウジン"),
    ("学校法人", "学", "ガッコウ ?ホウジン"),
    ("宗教法人", "宗", "シュウキョウ ?ホウジン"),
    ("(?:社会|特定)?医療法人(?:社団|財団)?", "医", "イリョウ ?ホウジン"),
    ("社会福祉法人", "社?福", "シャカイ ?フクシ ?ホウジン"),
    (
        "特定非営利活動法人|(?:^|(?<=認定)|(?<=\\W))NPO ?法人|NPO ?法人$",
        "特非",
        "(?:トクテイ ?ヒエイリ ?カツドウ|NPO) ?ホウジン",
    ),
)
_PREFIX = "(?:一般|公益|特例|認定|地方|イッパン ?|コウエキ ?)?"
# Forms between which a body can change and stay itself, by their places in the list above, from 1.
_CONVERTIBLE = ({1, 2, 3, 4, 5}, {6, 7}, {8, 9, 10, 11})
# Forms that are not told apart: 監査法人 and the like, and those that are misspelt, cut short or oddly abbreviated.
_RARER_FORMS = (
    r"^(?![^法]*(?:大学|協会|組合))[一-鿿]{2,9}法人(?=..)|相互会社|^(?:一般|公益)[社財]団法?|^[株有][式限]?[会社]社?(?=..)|[株有][式限]会$"
    r"|^\((?:[一-鿿]{1,4}|NPO)\)(?=..)|^[一-鿿]{1,2}\)|\([株有]$"
    r"|有限責任(?:事業組合|中間法人)?|(?<=..)(?:監査|税理士|弁護士)法人$"
    # Nor are these part of a name, though lists of payees and members add them.
    r"|(?<=....)(?:等|ほか|他|[外他]?\d+[者社件])$|(?<=...)\s*(?:代表取締役|代表理事|理事長).*|(?:(?<=..会社)| +)本[社店]$"
    r"|(?<=.[市区])(?:役所|長)$|(?<=.[町村])(?:役場|長)$|(?<=..[都道府県])(?:庁|知事)$"
)
_JAPANESE = "|".join(rf"({_PREFIX}(?:{full}|{read})|\({short}\))" for full, short, read in _JAPANESE_FORMS)
_WESTERN = (
    r"[ ,(]+(?:(?:& |and )?Co\.?,? ?)?(?:Inc|Incorporated|Ltd|Limited|LLC|PLC|GmbH|AG|Corp|Corporation|Co"
    r"|Company|K\. ?K|S\. ?A|e\. ?V|B\. ?V|Kabushiki [KG]aisha)\.?\)?$|^Kabushiki [KG]aisha "
)
_LEGAL_FORM = deferred(f"{_JAPANESE}|{_RARER_FORMS}|(?i:{_WESTERN})")
_WESTERN_FORM = deferred(_WESTERN, re.IGNORECASE)
_MAY_HOLD_FORM = deferred(
    "[会會]社|法人|[()（）㈠-㉃㍿]|[社財]団|[株有][式限会社]|[等か他者社件店所場長庁事]$|有限|代表|理事長|イシ[ャヤ]|ホウジン|[A-Za-z]"
)
_OLD_CHARACTERS = str.maketrans("會團學獨國", "会団学独国")
_ARTICLE = deferred("^(?:The|Die|Der|Das|Les?|La) +(?=\\S+ )|^The +|^L['’] *", re.IGNORECASE)
_FAMILY_WORD = deferred(r"(?<=.)(?:家|氏|一族| ケ| [Ff]amily)$")
_MEETING_NUMBER = deferred(r"^第\s*([\d〇一二三四五六七八九十]+)\s*[回次]\s*|^(\d+)(?:st|nd|rd|th) +")
_MEETING_ADDITIONS = deferred(r", ((?:\d{1,3}\.?, )?\d{4}(?:-\d+)?(?:, .*)?|\d{1,3})$")
_PREFECTURE = "北海道|東京都|京都府|大阪府|...?県"
_TOWN = "[^立営]{1,5}[市区町村]"
_STARTS_WITH_PREFECTURE = deferred(_PREFECTURE)
# What only looks like a town: 長野県市町村職員共済組合, 東京都多摩地区連合会, 大阪府中央卸売市場.
_NO_TOWN = "(?!.{0,5}?(?:[市区][区町]村?|(?<!京)都市|地区|[農漁山]村[^立教議]|市[場民]|区画))"
_MUNICIPALITY = deferred(f"({_PREFECTURE}) ?(?:.{{1,3}}郡)?({_TOWN}$|{_NO_TOWN}{_TOWN}.+)")
_PREFECTURE_READING = deferred(
    r"^(?:ホッカイドウ|トウキョウ ?ト|(?:キョウト|オオサカ) ?フ|\S{2,4}? ?ケン)\s*(?:\S{1,6} ?グン\s+)?"
)
_LOCAL_GOVERNMENT = deferred(f"{_TOWN}(?:立.+|教育委員会|議会| .+[区町])?")
_OTHER_NAME = deferred(r"(?:旧|現|略称|通称|別称)(?:社名|名称|商号|名)?[\s:：・]*(.{3,})")
_LETTER = r"(?:[^\W\d]|[\u0300-\u036f])"  # MARC files keep an accent apart from its letter
_PLACE_WORDS = rf"[A-ZÀ-Þ]{_LETTER}+(?:[ -]{_LETTER}+){{0,2}}"
_PLACE_ADDITION = deferred(rf"(?<=[a-zß-ž\u0300-\u036f]{{3}})\. ({_PLACE_WORDS}(?:, [^\d().]+)?)$")
# A word that makes what follows a full stop a subordinate body, and no place.
_UNIT_WORD = deferred(
    r"(?i)d[eéi]p[at]|divis|se[ck][tc]i|sezi|fa[ck]ul|facol|instit|istit|bibli|librar|archiv|muse|cent[er]|zentr"
    r"|s?[ck]h?ool|schul|aus?schu|école|colleg|labor|clini|klini|commi|kommi|comit|coun[cs]|conse|board|bureau|offi|servi"
    r"|minist|abteil|amt\b|rat\b|sena|congr|parl|assem|court|cour\b|armee|armée|army|navy|press|verlag|branch|unit|group|semin"
    r"|\b(?:of|for|and|für|und|et|pour)\b"
)
_ORDINAL = deferred(r"第?\s*([\d〇一二三四五六七八九十]+)\s*(?:回|次|年|世|代目?|st|nd|rd|th|d)?\.?")
_QUALIFIER_BREAK = deferred("[:：;；,，、]")
_NO_DISTINCTION = frozenset(("", "家", "氏", "family", "firm"))
_DIGITS = str.maketrans("〇一二三四五六七八九", "0123456789")


def split_legal_form(name: str) -> tuple[str, int]:
    """The name without its legal form or article, and a number for a Japanese form (else 0)."""
    if not _MAY_HOLD_FORM.search(name):
        return name, 0
    plain = _ARTICLE.sub("", unicodedata.normalize("NFKC", name).translate(_OLD_CHARACTERS))
    forms = _WESTERN_FORM if plain.isascii() else _LEGAL_FORM
    found = forms.search(plain)
    if found is None:
        return plain, 0
    return forms.sub("", plain).strip(), found.lastindex or 0


def may_convert(one_form: int, other_form: int) -> bool:
    """Whether a body may go from one legal form to the other, as a 有限会社 becomes a 株式会社."""
    return any({one_form, other_form} <= forms for forms in _CONVERTIBLE)


def starts_with_legal_form(name: str) -> bool:
    return _LEGAL_FORM.match(unicodedata.normalize("NFKC", name)) is not None


def split_additions(name: str, kind: Kind) -> tuple[str, str]:
    """German files put after a comma or a full stop what others put in brackets: `Conference, 8, 1997, Leeds`
    and `Galerie Weber. Zürich`. And lists put the prefecture before a town. Gives the name and that addition."""
    if in_prefecture := _MUNICIPALITY.fullmatch(name):
        return in_prefecture[2], in_prefecture[1]
    found = _MEETING_ADDITIONS.search(name) if kind is Kind.CONFERENCE else None
    if (
        found is None
        and (found := _PLACE_ADDITION.search(name))
        and _UNIT_WORD.search(unicodedata.normalize("NFC", found[1]))
    ):
        return name, ""
    return (name[: found.start()], found[1]) if found else (name, "")


def is_local_government(name: str) -> bool:
    """A city, town or village, or one of its organs. Unlike a firm, it cannot move."""
    return _LOCAL_GOVERNMENT.fullmatch(name) is not None and not split_legal_form(name)[1]


def prefecture_of(place: str) -> str:
    found = _STARTS_WITH_PREFECTURE.match(place)
    return found[0] if found else ""


def without_prefecture_reading(reading: str) -> str:
    return _PREFECTURE_READING.sub("", reading)


def other_name_in(qualifier: str) -> str:
    """The former, present or short name that a list gives in brackets: (旧 川霧商店)."""
    found = _OTHER_NAME.fullmatch(qualifier)
    return found[1] if found else ""


def without_family_word(name: str) -> str:
    return _FAMILY_WORD.sub("", name)


def split_meeting_number(name: str) -> tuple[str, str]:
    """第3回日本語教育大会 gives 日本語教育大会 and 3."""
    found = _MEETING_NUMBER.match(name)
    return (name[found.end() :], found[1] or found[2]) if found else (name, "")


def ordinal(text: str) -> str:
    """The number in 第3回, 3rd or 十二代目, in ASCII digits; empty for any other text."""
    found = _ORDINAL.fullmatch(text.strip())
    if found is None:
        return ""
    tens, ten, units = found[1].translate(_DIGITS).partition("十")
    return search_key((tens or "1") + (units or "0") if ten else tens).lstrip("0")


def qualifier_keys(qualifiers: tuple[str, ...]) -> frozenset[str]:
    """What the qualifiers say, piece by piece, leaving out those that tell nothing apart."""
    pieces = (piece.strip() for text in qualifiers for piece in _QUALIFIER_BREAK.split(text))
    telling = (piece for piece in pieces if split_legal_form(piece)[0] and split_legal_form(f"({piece})")[0])
    return frozenset(ordinal(piece) or search_key(piece) for piece in telling) - _NO_DISTINCTION
