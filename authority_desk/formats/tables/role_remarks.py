"""What is said where a word at the end of a name may be a role, whether it was cut or left."""

import re

from authority_desk.formats.tables import sounds
from authority_desk.messages import Message
from authority_desk.readings.known_names import bearers, is_full_name, is_known_person
from authority_desk.rules.responsibility.name_ends import first_word, is_known_surname, may_be_given_name
from authority_desk.rules.responsibility.roles import likely_role, may_have_role, starts_with_role, sure_role
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import has_kanji

_WORDS_AND_PICTURES = deferred("[作文][・/][絵画]")


def _after(name: str, cell: str) -> str:
    for letter in re.sub(r"[\s,]", "", name):
        cell = cell.partition(letter)[2]
    return cell


def _cut_word(name: str, cell: str) -> str:
    """The role that followed the name in its cell, if it could have been part of the name."""
    rest = _after(name, cell)
    word = first_word(rest.lstrip())
    if not starts_with_role(word):
        return ""
    if rest[0].isspace():
        may_be_surname = len(name) <= 3 and has_kanji(name) and not is_known_person(name)
        return word if may_be_surname and (may_be_given_name(word) or not is_full_name(name)) else ""
    return word if may_be_given_name(word) or (word == "著" and not sure_role(name + word)[1]) else ""


def _left_word(name: str, cell: str) -> str:
    """The word of the name that may be a role."""
    surname, _, given = name.partition(", ")
    spaced = f"{surname} {given}".strip()
    if is_known_person(spaced):
        return ""
    if starts_with_role(given):
        is_name = may_be_given_name(given) and bearers(given, "given") and is_known_surname(surname)
        return "" if is_name else given
    if len(given) > 2 and starts_with_role(surname):
        return surname
    rest, last = spaced[:-1], spaced[-1:]
    if _WORDS_AND_PICTURES.match(last + _after(name, cell)):
        return last
    if is_full_name(spaced):
        return ""
    if last in "著編訳" or (last in "作文絵画" and (len(rest) > 3 + bool(given) or is_full_name(rest))):
        return last
    rest, role = likely_role(spaced)
    return role if given or is_full_name(rest) else ""


def role_remark(name: str, cell: str, reading: str) -> Message | None:
    """`name` is what was made of `cell`. A reading that fits it leaves no doubt."""
    if not (name and may_have_role(cell)) or (reading and sounds.fit(name, reading) == 1):
        return None
    if word := _left_word(name, cell):
        return Message(
            f"“{word}” is kept as part of “{name[:40]}”. If it is a role, and no part of the name, remove it.",
            f"「{name[:40]}」の「{word}」は名前の一部として残しました。役割表示であれば削除してください。",
        )
    if word := _cut_word(name, cell):
        return Message(
            f"“{word}” after “{name[:40]}” was taken as a role, and left out. If it is part of the name, put it back.",
            f"「{name[:40]}」に続く「{word}」は役割表示とみなして除きました。名前の一部であれば戻してください。",
        )
    return None
