"""The parts of a body's, family's or conference's name that come and go between catalogues."""

import re
import unicodedata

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
    ("独立行政法人", "独", "ドクリツ ?ギョウセイ ?ホウジン"),
    ("国立研究開発法人", "国研", "コクリツ ?ケンキュウ ?カイハツ ?ホウジン"),
    ("[国公]立大学法人", "大", "コ[クウ]リツ ?ダイガク ?ホウジン"),
    ("大学共同利用機関法人", "共", "ダイガク ?キョウドウ ?リヨウ ?キカン ?ホウジン"),
    ("学校法人", "学", "ガッコウ ?ホウジン"),
    ("宗教法人", "宗", "シュウキョウ ?ホウジン"),
    ("医療法人(?:社団|財団)?", "医", "イリョウ ?ホウジン"),
    ("社会福祉法人", "福", "シャカイ ?フクシ ?ホウジン"),
    ("(?:特定非営利活動|NPO ?)法人", "特非", "(?:トクテイ ?ヒエイリ ?カツドウ|NPO) ?ホウジン"),
)
_PREFIX = "(?:一般|公益|特例|認定|地方|イッパン ?|コウエキ ?)?"
_JAPANESE = "|".join(rf"({_PREFIX}(?:{full}|{read})|\({short}\))" for full, short, read in _JAPANESE_FORMS)
_WESTERN = (
    r"[ ,(]+(?:(?:& |and )?Co\.?,? ?)?(?:Inc|Incorporated|Ltd|Limited|LLC|PLC|GmbH|AG|Corp|Corporation|Co"
    r"|Company|K\. ?K|S\. ?A|e\. ?V|Kabushiki [KG]aisha)\.?\)?$|^Kabushiki [KG]aisha "
)
_LEGAL_FORM = deferred(f"{_JAPANESE}|(?i:{_WESTERN})")
_WESTERN_FORM = deferred(_WESTERN, re.IGNORECASE)
_MAY_HOLD_FORM = deferred("[会會]社|法人|[(（㈠-㉃㍿]|イシ[ャヤ]|ホウジン|[A-Za-z]")
_OLD_CHARACTERS = str.maketrans("會團學獨國", "会団学独国")
_ARTICLE = deferred("^The +", re.IGNORECASE)
_FAMILY_WORD = deferred(r"(?<=.)(?:家|氏|一族| ケ| [Ff]amily)$")
_MEETING_NUMBER = deferred(r"^第\s*([\d〇一二三四五六七八九十]+)\s*[回次]\s*|^(\d+)(?:st|nd|rd|th) +")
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
    return search_key((tens or "1") + (units or "0") if ten else tens)


def qualifier_keys(qualifiers: tuple[str, ...]) -> frozenset[str]:
    """What the qualifiers say, piece by piece, leaving out those that tell nothing apart."""
    pieces = (piece.strip() for text in qualifiers for piece in _QUALIFIER_BREAK.split(text))
    telling = (piece for piece in pieces if split_legal_form(piece)[0] and split_legal_form(f"({piece})")[0])
    return frozenset(ordinal(piece) or search_key(piece) for piece in telling) - _NO_DISTINCTION
