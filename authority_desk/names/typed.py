"""The other names that a typed query may stand for. Nothing here needs the grammar, so a first search is quick."""

from authority_desk.names.bodies import split_legal_form
from authority_desk.names.persons import (
    modern_romaji,
    without_each_no,
    without_linking_no,
)
from authority_desk.names.spelling import without_look_alike_letters
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA

# As pasted from a title page or a letter.
_ROLE_OR_HONORIFIC = deferred(
    r"(?<=\S\S)(?:\s*[\[［(（](?:ほか|他)[\]］)）]|\s*ほか|\s+他)?"
    r"\s*[\[［(（]?(?:[共編訳]?著|[共編監]?訳|責任編集|編集|編纂|監修|校注|原作|[編撰氏様]|ほか|(?<=[\s\[［(（])他|先生|さん"
    r"|(?:(?<=\S{4})|(?<=[\s\[［]))[作画絵述文])[\]］)）]?$"  # these also end given names, as in 田中耕作
)
_KANJI_MEETS_KANA = deferred(
    f"(?<=[{KANJI}])(?=[{HIRAGANA}{KATAKANA}]{{2}})|(?<=[{HIRAGANA}{KATAKANA}]{{2}})(?=[{KANJI}])"
)
_KANJI_NO_KANJI = deferred(f"(?<=[{KANJI}])[のノ](?=[{KANJI}])")


def bare_name(query: str) -> str:
    """Without a legal form, or a word such as 著."""
    name = _ROLE_OR_HONORIFIC.sub("", without_look_alike_letters(query.strip()))
    return split_legal_form(name)[0] or name


def respellings(query: str) -> list[str]:
    """Other spellings of the whole name, starting with `bare_name`."""
    name = bare_name(query)
    others = (modern_romaji(name), without_linking_no(name, ""), _KANJI_NO_KANJI.sub("", name))
    return list(dict.fromkeys((name, *others, *without_each_no(name)[:3])))


def divided_by_script(name: str) -> str:
    """芥川りゅうのすけ as two words, of which one may be in the name and the other in its reading."""
    return _KANJI_MEETS_KANA.sub(" ", name)
