"""The parts of a person's name that are written in more than one place or way."""

from authority_desk.records.heading import Heading, parse_heading
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import KANJI

_NUMBER = "(?:初|[0-9０-９]+|[一二三四五六七八九十]+)"
# 三代 and 八代 are surnames, so a bare 代 counts only after 初 or a digit.
LEADING_GENERATION = deferred(rf"^({_NUMBER}(?:代目|世(?=[\s・]|...))|初代|[0-9０-９]+代)[\s・]*(?=..)")
LEADING_GENERATION_READING = deferred(r"^(?:\S{1,7}?ダイメ|ショダイ)\s*|^\S+(?:ダイ|セイ)\s+")
TRAILING_JUNIOR = deferred(r"(?<=..)[\s・](Jr|Sr|[Jj]unior|[Ss]enior|ジュニア|シニア)\.?$")
PARTICLES = frozenset(
    ("van", "von", "der", "den", "de", "del", "della", "di", "da", "du", "dos", "la", "le", "al", "el")
)

_UNKNOWN_YEAR = deferred(r"(?<![\d.])(?:\d{3}[.Xx?u]|\d\d[.Xx?u]{2}|[\d.][.Xx?u]{3})(?![\d.])")
_NO_YEARS_LEFT = deferred(r",? *(?<![\w?])-(?= *(?:$|\|\||,))|(?<=\()- *; *| *\(-\)")
_AS_KATAKANA = str.maketrans("二力工口卜夕八一", "ニカエロトタハー")
_KATAKANA = deferred("[ァ-ヺー]")
_KANJI = deferred(f"[{KANJI}]")
_LINKING_NO = deferred(r"\s(?:ノ|の|no)(?=[,，\s])|-no-")
_SURNAME_WITH_NO = deferred(r"ノ(?=[,，\s])")
_ENDS_IN_NO = tuple("野乃之能納濃園薗埜物布のノ")
_OLDER_ROMAJI = deferred(
    "(?<=[Oo])h(?=[aiueoy])|(?<![a-z][^aiueo])(?<![KkGgNnHhMmRrBbPp])[Yy](?=e)|(?<=[KkGg])w(?=a)"
)


def without_unknown_years(text: str) -> str:
    """French files write a year that they do not know as `19..` or `....`."""
    return _UNKNOWN_YEAR.sub("", text)


def with_readable_years(heading: Heading) -> Heading:
    """`Roux, Anne, 19..-....` as `Roux, Anne`, which the grammar can read."""
    known = without_unknown_years(heading.text)
    return heading if known == heading.text else parse_heading(_NO_YEARS_LEFT.sub("", known), heading.kind)


def without_stray_kanji(name: str) -> str:
    """A katakana name in which the kanji 二 was typed or scanned for ニ, put right. Any other is left alone."""
    if len(_KATAKANA.findall(name)) < 3 or not _KATAKANA.match(name):
        return name
    mended = name.translate(_AS_KATAKANA)
    return name if _KANJI.search(mended) or len(_KANJI.findall(name)) > 1 else mended


def without_linking_no(spoken: str, surname: str) -> str:
    """フジワラノ, ミチナガ and Fujiwara no Michinaga lose a sound that 藤原 does not spell. ホシノ keeps 星野's."""
    spoken = _LINKING_NO.sub(" ", spoken)
    is_unwritten = _KANJI.match(surname[-1:]) and not surname.endswith(_ENDS_IN_NO)
    return _SURNAME_WITH_NO.sub("", spoken, count=1) if is_unwritten else spoken


def without_each_no(undivided: str) -> list[str]:
    """Where a name in kana is not divided, any の inside it may be the link."""
    inside = range(1, len(undivided) - 3)
    return [undivided[:at] + undivided[at + 1 :] for at in inside if undivided[at] in "のノ"]


def modern_romaji(text: str) -> str:
    """Ohe, Inouye and Kwanze as Oe, Inoue and Kanze."""
    return _OLDER_ROMAJI.sub("", text)
