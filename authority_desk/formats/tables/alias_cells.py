"""The names in a cell of other names (別名, 号), each without its label."""

from typing import NamedTuple

from authority_desk.formats.tables import sounds
from authority_desk.formats.tables.several import people_in
from authority_desk.readings.known_names import USUAL_SURNAME, bearers, is_full_name
from authority_desk.rules.role_words import NAME_LABEL
from authority_desk.rules.stray_words import without_label
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import has_japanese, has_kanji, is_kana

_OUTSIDE_BRACKETS = r"(?![^()（）]{0,100}[)）])"
_SEPARATOR = deferred(rf"[\n;；、|](?!\|)(?<!\|\|){_OUTSIDE_BRACKETS}")
_SLASH = deferred(rf"\s*[/／]\s*{_OUTSIDE_BRACKETS}")
_PLAIN_SLASH = deferred(rf"(?:\s*／\s*|\s+/\s+){_OUTSIDE_BRACKETS}")
_COMMA_OR_DOT = deferred(rf"\s*[,，・]\s*{_OUTSIDE_BRACKETS}")
_AT_LABEL = deferred(
    rf"(?<=\S)[\s,，・]+(?=(?:{NAME_LABEL})[:：は])|(?:(?<=[名号姓称][)）]))[\s,，・]+(?=\w+[(（](?:{NAME_LABEL})[)）])"
)
_ASIDE = deferred(r"(.+?)\s*[(（]([^()（）]+)[)）]")
# Most cells are one word, or a surname and a given name, and have no label.
_MAY_HAVE_MORE = deferred(rf"[^\w\s]|\n|\S\s+\S+\s|\S{{3}}[\sと]\S{{3}}|{NAME_LABEL}")
_FORMER_SURNAMES = ("旧姓", "旧氏")
_LONGEST = 200


class Alias(NamedTuple):
    name: str
    reading: str = ""
    label: str = ""

    @property
    def is_former_surname(self) -> bool:
        return self.label in _FORMER_SURNAMES


def _is_one_name(parts: list[str]) -> bool:
    """佐々木／繁 is a surname and a given name."""
    if len(parts) != 2 or is_full_name(parts[1]):
        return False
    return bearers(parts[0], "surname") >= USUAL_SURNAME and bool(bearers(parts[1], "given"))


def _parted(text: str, code: str) -> list[str]:
    """AC/DC and Fate/Zero are one name each."""
    if len(text) > _LONGEST or not code:
        return [text]
    parts = (_SLASH if code == "p" and has_japanese(text) else _PLAIN_SLASH).split(text)
    if code != "p":
        return parts
    if _is_one_name(parts):
        return [" ".join(parts)]
    parts = [each for part in parts for each in _AT_LABEL.split(part)]
    return [each for part in parts for each in _listed(part)]


def _listed(text: str) -> list[str]:
    """A dot or a comma parts names in kanji, unless it is that of a heading."""
    parts = _COMMA_OR_DOT.split(text)
    is_list = len(parts) > 1 and all(has_kanji(part) and part.isalpha() and len(part) > 1 for part in parts)
    if is_list and ", " not in text and not bearers(parts[0], "surname"):
        return parts
    return [text] if "||" in text else people_in(text.replace("\u3000", " "))


def _alias(text: str, code: str) -> Alias:
    name, label = without_label(text) if code else (text, "")
    if (
        (found := _ASIDE.fullmatch(name))
        and is_kana(found[2])
        and (sounds.fit(found[1], found[2]) or 0) >= 0.6
    ):
        return Alias(found[1], found[2], label)
    return Alias(name, "", label)


def aliases(cell: str, code: str) -> list[Alias]:
    """`code` is the TYPE of the record."""
    if not _MAY_HAVE_MORE.search(cell):
        return [Alias(cell.strip())]
    texts = (each.strip() for text in _SEPARATOR.split(cell) for each in _parted(text.strip(), code))
    return [_alias(text, code) for text in texts if text]
