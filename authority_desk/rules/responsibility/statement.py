"""The names in a statement of responsibility, as they would be looked up in the authority file.

What is dropped and what stays follows AV.1.5.2D of the National Diet Library's rules for recordings.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from authority_desk.readings.known_names import is_full_name
from authority_desk.rules.name_type import is_body
from authority_desk.rules.name_words import LEGAL_FORM, is_surname
from authority_desk.rules.responsibility.roles import (
    at_joints,
    expects_roles,
    split_role,
    starts_with_role,
    with_role_slashes,
)
from authority_desk.text.kana import widen_kana
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import HIRAGANA, KANJI, has_japanese, has_kanji

# The rules print a space as □ or △.
_PLAIN = str.maketrans("□△　［］〔〕（）；\t", "   [][](); ")
_TR_TAG = deferred(r"(?:TRD?|ＴＲ)\s*[:：=]\s*")
_READING = deferred(r"\|\||∥|｜｜")
_SPACED_SLASH = deferred(r"(?:^|\s)[/／]\s")
_SLASH = deferred(r"\s*[/／]\s*")
_NEXT_WORK = deferred(r"\s[.．=＝](?=\s)")
_STATEMENTS = deferred(
    r"\s*[;\r\n]\s*|(?:(?<=..[著編訳])|(?<=[著編訳修][)\]]))[ ,，、]+"
    r"(?![\[(・]|[著編訳]|$)(?=.*[著編訳修絵画作文真説][)\]]?$)"
    r"|(?<=\S\S(?:監修|編集|原作|脚本|監督))[ ,，、]+(?=\S{3})"
)
_YEARS = deferred(r"[,，(]\s*(?:\d+[世代]目?\s*)?(?:(?:ca\.|fl\.|B\.C\.)\s*)?-?\d{3,4}")
_ET_AL = deferred(r"\s*(?:\.\.\.|…)?\s*\[?(?:\bet al\b\.?|\band (?:\w+ )?others)\]?")
_COMMA = deferred(r"\s*[,，、]\s*(?![^()]*\))(?! *(?:Jr|Sr|I{2,3}|Inc|Ltd|LLC)\b)")
_AND = deferred(r",?\s+(?:and|&|und|et|with)\s+(?![^()]*\))")
_PARTICLE = deferred(r"(?i:l[ae]|d[aeiu]|de[lr]|v[ao]n|st\.?|saint|mac|al|el|ben) \S+,")
_FULL_NAME = deferred(f"[{KANJI}][{KANJI}{HIRAGANA}]{{2,5}}")
_APPOSITION = deferred(r"\s*\([^()]*\)$")
_FOREIGN_FORM = deferred(r"(?<=[^\x00-\x7f])\s*\([A-Za-z][A-Za-z .,&'-]*\)$")

_LEGAL_FORM = deferred(rf"(?:{LEGAL_FORM})\s*(?=\S\S)")
_OFFICE = deferred(r"(?<=.[市区])役所$|(?<=.[町村])役場$")
_DEGREE = "(?:[文理医工農法薬歯神哲]学|経済学|教育学)?博士|(?:名誉|准|助|客員|特任)?教授"
_TITLE_BEFORE = deferred(
    rf"(?:\S*?(?:大学|研究所)\S*?(?:{_DEGREE}|講師|学長|所長)|{_DEGREE}|弁護士|公認会計士|税理士)(?:\s+|(?<=士)|(?<=授))(?=.{{3}})"
    r"|(?:(?:Dr|Prof|Rev)\.?\s+|Professor\s+)+(?=\S+\s+\S)"
)
_TITLE_AFTER = deferred(rf"(?<=...)\s*(?:{_DEGREE}|先生)$")
_LETTERS = deferred(r",?\s+(?:Ph\.?\s?D|D\.?Phil|D\.Sc)\b\.?|(?<=[a-z]),\s+(?:M\.?D|M\.A|MBA|F\.?R\.?S)\b\.?")


class StatementName(NamedTuple):
    name: str
    role: str  # as written; empty if there is none
    type: str  # a guess: p for a person, c for a body


def split_statement(text: str) -> list[StatementName]:
    """The names of a statement or of a whole TR, in order and each once. A single name in any form comes
    back as it is; a TR that has no statement gives nothing."""
    plain = with_role_slashes(widen_kana(text)).translate(_PLAIN).strip()
    tag = _TR_TAG.match(plain)
    described = _READING.split(plain[tag.end() if tag else 0 :])[0].strip()
    is_tr = bool(tag) or _has_title(described)
    statements = [
        statement
        for whole in _responsibilities(described, is_tr)
        for part in filter(None, _STATEMENTS.split(whole))
        for statement in at_joints(part)
    ]
    roles: dict[tuple[str, str], list[str]] = {}
    is_transcribed, has_roles = is_tr or len(statements) > 1, is_tr or expects_roles(statements)
    for statement in statements:
        for found in _names(statement, is_transcribed=is_transcribed, is_tr=is_tr, has_roles=has_roles):
            roles.setdefault((found.name, found.type), []).append(found.role)
    names = [
        StatementName(name, ", ".join(dict.fromkeys(filter(None, its_roles))), kind)
        for (name, kind), its_roles in roles.items()
    ]
    if len(names) == 1 and names[0].name == described and not is_tr:
        return [names[0]._replace(name=text.strip())]
    return names


def _title_slashes(text: str) -> list[re.Match[str]]:
    """The slashes that may end a title, the likeliest first. Those of 甲／著 and 文／甲 do not."""
    slashes = list(_SLASH.finditer(text))
    spaced = [slash for slash in slashes if _SPACED_SLASH.search(slash[0])]
    ends_in_role = bool(slashes) and starts_with_role(text[slashes[-1].end() :].replace(" ", "_"))
    return [
        slash
        for slash in (*spaced, *(each for each in slashes if each not in spaced))
        if not starts_with_role(text[slash.end() :]) or (slash in spaced and not ends_in_role)
        if slash in spaced or not starts_with_role(re.split("[ ,，、;]", text[: slash.start()])[-1])
    ]


def _has_title(text: str) -> bool:
    """Without its spaces a slash needs a role after it: 夏目／漱石 is a name."""
    slashes = _title_slashes(text)
    if slashes and _SPACED_SLASH.search(slashes[0][0]):
        return True
    if len(slashes) != 1 or _SLASH.search(before := text[: slashes[0].start()]) or split_role(before)[1]:
        return False
    return bool(split_role(_STATEMENTS.split(text[slashes[0].end() :])[0])[1])


def _responsibilities(text: str, is_tr: bool) -> Iterator[str]:
    for work in _NEXT_WORK.split(text):
        if not is_tr:
            yield work.strip()
        elif slashes := _title_slashes(work):
            yield work[slashes[0].end() :].strip()


def _names(statement: str, *, is_transcribed: bool, is_tr: bool, has_roles: bool) -> Iterator[StatementName]:
    shortened = _LETTERS.sub("", _ET_AL.sub("", statement))
    names, role = split_role(shortened, is_expected=has_roles)
    if _YEARS.search(names):
        heading = names.strip() if role else statement
        yield StatementName(heading, role, "c" if is_body(_YEARS.split(heading)[0].strip()) else "p")
        return
    is_transcribed |= bool(role) or shortened != statement
    names = re.sub(r"[\[\]]", "", names).strip(" ,、，・:/／")
    for name in each_name(names, is_transcribed=is_transcribed, is_tr=is_tr):
        name = (_APPOSITION if is_transcribed else _FOREIGN_FORM).sub("", name.strip()).strip()
        if body := _LEGAL_FORM.match(name):
            name = name[body.end() :]
        elif not is_body(bare := _TITLE_AFTER.sub("", _without_leading_title(name))):
            name = bare.strip()
        kind = "c" if body or is_body(name) else "p"
        if any(character.isalnum() for character in name):
            yield StatementName(_OFFICE.sub("", name), "" if role == "ほか" else role, kind)


def _without_leading_title(name: str) -> str:
    found = _TITLE_BEFORE.match(name)
    return name[found.end() :] if found else name


def each_name(names: str, *, is_transcribed: bool, is_tr: bool = False) -> list[str]:
    """The names that share a role. Those transcribed from a title page are seldom inverted."""
    parts = _COMMA.split(names)
    if not has_japanese(names):
        return _each_western_name(names, parts, is_transcribed)
    if len(parts) > 1 and not is_tr and _is_inverted(parts, is_transcribed, as_heading=", " in names):
        return [names]
    return [name for part in parts for name in _joined_by_dots(part)]


def _is_inverted(parts: list[str], is_transcribed: bool, *, as_heading: bool) -> bool:
    """Whether the commas are those of one heading: 夏目, 漱石 or 田中, 実, 生物学."""
    first, second = parts[0], _APPOSITION.sub("", parts[1]).partition(" ")[0]
    if is_transcribed:
        return len(parts) == 2 and has_kanji(first) and is_surname(first) and len(second) <= 2
    if is_body(first):
        return False
    if not has_kanji(first) or "・" in first:
        return as_heading or not any("・" in part for part in parts)
    return is_surname(first) or (len(parts) == 2 and (len(second) <= 2 or (as_heading and len(first) == 3)))


def _joined_by_dots(text: str) -> list[str]:
    """山田太郎・鈴木花子 is two people; ティム・ロス and 文部科学省・厚生労働省合同会議 are one name."""
    parts = re.split("[・·]", text)
    if all(_FULL_NAME.fullmatch(part) and not is_body(part) for part in parts):
        return parts
    parts = re.split("[ /／]+", text)
    return parts if len(parts) > 1 and all(map(is_full_name, parts)) else [text]


def _each_western_name(names: str, parts: list[str], is_transcribed: bool) -> list[str]:
    pieces = [piece for half in _AND.split(names) for piece in _COMMA.split(half) if piece]
    if not pieces or (not is_transcribed and _PARTICLE.match(names)):
        return [names]
    if any(map(is_body, pieces)):
        # The "and" of Department of Economics and Statistics joins no second name.
        if all(is_body(piece) and " " in piece for piece in pieces) and len(parts) == 1:
            return [piece.removeprefix("the ") for piece in pieces]
        return [part.removeprefix("the ") for part in re.split(r",? and the (?=[A-Z])", names)]
    if all(" " in _APPOSITION.sub("", piece) for piece in pieces) and not any(p[0].islower() for p in pieces):
        return pieces if is_transcribed or not pieces[-1].endswith((".", ")")) else [names]
    if is_transcribed and _AND.search(names):
        return _AND.split(names) if len(parts) == 1 or len(pieces) == 2 * len(_AND.split(names)) else pieces
    return [names]
