"""Whose name a name is, from its wording alone: a person's, a family's, a body's or a conference's."""

import unicodedata

from authority_desk.rules import name_words as words
from authority_desk.rules.privacy.gazetteer import folded, is_municipality, prefectures
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import HANGUL, HIRAGANA, KANJI, KATAKANA, has_hangul, has_japanese

_LONGEST = 300
_OLD_CHARACTERS = str.maketrans("會團學獨國縣廳舘圖產藝聯廣鐵、‖", "会団学独国県庁館図産芸連広鉄,,")
_QUALIFIERS = deferred(
    r"(?<=.)\s*\((?!株\)|有\)).*|,? *(?:(?:ca|fl|[bd])\. ?|B\.C\. ?)?-?(?<!\d)\d{3,4}\??(?:-|$).*"
)
_LIFE_YEARS = deferred(r"[,(] ?(?:\d+[世代]目?,? )?(?:(?:ca\.|B\.C\.) ?)?(?:\d{3,4}\??-|-\d{3,4})")
_GENERATION = deferred(r"[ ,(](?:\d+ ?|初)(?:世|代目?)(?:$|[ ,)])")
_FAMILY_QUALIFIER = deferred(r"\((?:家|氏|一族|Family|Dynasty|Clan)(?:\)| ?:)|\w [Ff]amily(?:$|,| \()")
_MEETING_NUMBER = deferred(r"第 ?[\d〇一二三四五六七八九十百]+ ?回|\(\d+(?:st|nd|rd|th|回) ?[:;)]")
_SEPARATOR = deferred(r"[ ,.]+")
_LETTER = f"[{KANJI}{HIRAGANA}{KATAKANA}]"
_SURNAME_SPACE_GIVEN = deferred(
    f"(?:[{KANJI}][{KANJI}ノヶケツの]{{0,3}} {_LETTER}{{1,5}}|[{HIRAGANA}]{{2,5}} {_LETTER}{{1,4}}"
    f"|[{HANGUL}]{{1,2}} [{HANGUL}]{{1,2}})"
)
_SURNAME_COMMA_GIVEN = deferred(r"[^\d,&]{1,40}, ?[^\d,&]{1,40}(?:,[^,&]*){0,2}")
_SLASH_AFTER_SURNAME = deferred(f"(?:(?<=^.)|(?<=^..)|(?<=^...))/(?={_LETTER}{{1,4}}$)")
_WITH_OCCUPATION = deferred(f"(?!日本)[{KANJI}]{{1,2}}(?<![市区]), ?{_LETTER}{{1,2}},")  # 田中, 実, 図書館学
_KANJI_THEN_KANA = deferred(f"[{KANJI}]{{3,7}}|[{KANJI}]{{2,3}}[{HIRAGANA}]{{1,3}}[子美江]")
_INITIALS_THEN_SURNAME = deferred(r"(?:[A-Z][a-z]+ )?(?:[A-Z]\. ?){1,3}[A-Z][a-z]+")
_UNPRONOUNCEABLE = deferred("[B-DF-HJ-NP-TV-XZ]{3,6}")
_FORMER_MUNICIPALITY = deferred("^..[市区町]$|[都道府県].+[市区町村]$")


def proposed_type(name: str, reading: str = "") -> str:
    """The TYPE (p, f, c or m) of a name as typed in a cell or an access point; empty unless it is plain."""
    whole = _plain(name)
    bare = _QUALIFIERS.sub("", whole).strip(" ,")
    if not bare:
        return ""
    if _FAMILY_QUALIFIER.search(whole):
        return "f"
    if has_japanese(bare) or has_hangul(bare):
        found = _japanese_type(bare, whole, _plain(reading))
    else:
        found = _western_type(bare, whole)
    if found is None:
        return "p" if _LIFE_YEARS.search(whole) or _GENERATION.search(whole) else ""
    return found


def is_body(name: str) -> bool:
    """Whether to treat a name as a body's or a conference's where one must choose, even on a weak sign."""
    if proposed := proposed_type(name):
        return proposed in "cm"
    if has_japanese(name) and len(_SEPARATOR.split(name)[-1]) <= 2:
        return False  # a surname such as 田所, or a given name after one
    may_be_municipality = _FORMER_MUNICIPALITY.search(name) and name[1] not in "田村藤本川野"
    return bool(
        may_be_municipality or words.BODY_HINT.search(name) or words.WESTERN_BODY_OR_SURNAME.search(name)
    )


def _plain(text: str) -> str:
    narrow = unicodedata.normalize("NFKC", text[:_LONGEST].partition("||")[0])
    return " ".join(narrow.translate(_OLD_CHARACTERS).split())


def _japanese_type(name: str, whole: str, reading: str) -> str | None:
    """Empty where the signs conflict, and None where there is no sign."""
    name = _SLASH_AFTER_SURNAME.sub(",", name)
    parts = _SEPARATOR.split(name.strip(". "))
    if _WITH_OCCUPATION.match(name):
        return "p"
    if words.JOB_TITLE.search(name):
        return ""
    if len(parts) <= 2 and name.endswith(words.ALSO_GIVEN_NAMES) and words.is_surname(name[:-2].strip(" ,")):
        if "," in name or "," in reading or _LIFE_YEARS.search(whole):
            return "p"
        if len(parts) == 2 or name == "堀口大学":
            return ""
    if _is_meeting(parts, whole):
        return "m"
    if words.IN_A_BODY.search(name) or words.WESTERN_LEGAL_FORM.search(whole) or _is_government(parts):
        return "c"
    # A surname may be a word for a body (市場, 神宮, 古館), so the first of two parts must be longer than one.
    telling = parts if len(parts[0]) > 3 else parts[1:] or parts
    if len(name) > 2 and any(part.endswith(words.BODY_ENDINGS) for part in telling):
        return "c"
    if "," in reading and len(parts) == 1 and len(name) <= 6:
        return "p"
    if any(words.BODY_SUFFIX.search(part) and not words.is_surname(part) for part in telling):
        return "p" if _LIFE_YEARS.search(whole) and len(name) <= 6 else "c"
    if len(parts) == 1:
        return _undivided_type(name, reading)
    if parts[-1] == "家":
        return "f" if reading.endswith(("ケ", "け")) else None
    return "p" if _SURNAME_SPACE_GIVEN.fullmatch(name) or _SURNAME_COMMA_GIVEN.fullmatch(name) else None


def _is_meeting(parts: list[str], whole: str) -> bool:
    last = parts[-1].rstrip("0123456789'") or parts[max(len(parts) - 2, 0)]
    if last.endswith(("委員会", "事務局", "本部", "協会")):
        return False  # those who run the meeting
    if _MEETING_NUMBER.search(whole):
        return True
    if last.endswith(words.MEETING_OR_BODY) and ("国際" in whole or "に関する" in whole):
        return True
    return len(last) > 3 and (last.endswith(words.MEETING_ENDINGS) or parts[0].endswith("シンポジウム"))


def _is_government(parts: list[str]) -> bool:
    """A prefecture or a present municipality, alone or before one of its parts."""
    first = parts[0]
    if not first.endswith(tuple("都道府県市区町村郡")):
        return False
    first = folded(first)
    if first.startswith(prefectures()):
        return True
    if first.endswith(("町", "村")) and words.is_surname(first):
        return False  # 東村 and 森町 are surnames as well
    return is_municipality(first) or is_municipality(first.partition("郡")[2])


def _undivided_type(name: str, reading: str) -> str | None:
    if name.endswith("一族") and len(name) > 2:
        return "f"
    if name.endswith("家"):
        return _house_type(name[:-1], reading)
    if not _KANJI_THEN_KANA.fullmatch(name) or name[-1] not in words.GIVEN_NAME_ENDINGS:
        return None
    if any(words.is_long_surname(name[:length]) for length in (3, 4) if length < len(name) <= length + 3):
        return "p"
    if name[1] in words.SURNAME_ENDINGS and (len(name) <= 4 or name[-1] in "郎子介助門衛"):
        return "p"
    return "p" if name[0] in words.ONE_CHARACTER_SURNAMES and len(name) == 3 else None


def _house_type(stem: str, reading: str) -> str | None:
    """徳川家 is a family, 源頼家 and 藤原定家 are persons, and 吉野家, read ヨシノヤ, is a firm."""
    if reading.endswith(("イエ", "いえ")):
        return "p" if len(stem) > 1 else None
    if reading:
        return "f" if reading.endswith(("ケ", "け")) and len(stem) > 1 else None
    may_be_given_name = len(stem) == 2 and stem[0] in "源平橘紀伴菅林森"
    is_surname = len(stem) > 1 and words.is_surname(stem)
    return "f" if is_surname and (not may_be_given_name or stem[1] in words.SURNAME_ENDINGS) else None


def _western_type(name: str, whole: str) -> str | None:
    if words.WESTERN_LEGAL_FORM.search(whole):
        return "c"
    surname, comma, given = name.partition(",")
    is_one_word_inverted = bool(comma) and " " not in surname and not words.WESTERN_BODY.search(given)
    if is_one_word_inverted and _SURNAME_COMMA_GIVEN.fullmatch(name):
        return "p"
    if words.WESTERN_MEETING.search(name) or _MEETING_NUMBER.search(whole):
        return "c" if name.endswith("Committee") else "m"
    if words.WESTERN_BODY.search(name) or _UNPRONOUNCEABLE.fullmatch(name):
        return "c"
    if _INITIALS_THEN_SURNAME.fullmatch(name):
        return "p"
    if words.WESTERN_BODY_OR_SURNAME.search(name):
        return "c" if len(name.split()) > 2 and not comma else None
    is_inverted = _SURNAME_COMMA_GIVEN.fullmatch(name) and " and " not in name and len(surname.split()) <= 3
    return "p" if is_inverted else None
