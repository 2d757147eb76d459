"""What a title page or a roster puts beside a person's name, and a heading must not keep: 著, ／, (本名)."""

import re

from authority_desk.messages import Message
from authority_desk.records.heading import Heading, with_readings
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Field
from authority_desk.rules import codes
from authority_desk.rules.finding import Finding, report
from authority_desk.rules.fixes import difference, move, rewrite
from authority_desk.rules.role_words import NAME_LABEL, SET_OFF_ROLE
from authority_desk.rules.source_notes import second_name_note
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import has_japanese

_LABEL_BEFORE = deferred(
    rf"(?:[(（【\[]({NAME_LABEL})[)）】\]]\s*|({NAME_LABEL})(?:\s*[:：=＝・]\s*|は?\s+|は(?=[^ぁ-ん]))|(旧姓))"
    r"(?=[^\s:：])"
)
_LABEL_AFTER = deferred(
    rf"(?<=\S)(?:\s*[(（【\[]({NAME_LABEL})[)）】\]]|(?:\s*[,，:：]\s*|\s+)({NAME_LABEL}))$"
)
# Few names pass this, so that few are looked up in the dictionaries.
_MAY_HAVE_ROLE = deferred(
    rf"[/／:：]|[^,] {SET_OFF_ROLE}{{1,3}}$|・{SET_OFF_ROLE}$|..(?:[著編訳]|監修|編集|校注)$"
)
_ROLE_AS_OCCUPATION = deferred("[共編監]?[著編訳]|監修")
_SLASH = deferred(r"\s*[/／].*")


def without_label(text: str) -> tuple[str, str]:
    """The name, and the word that says which of a person's names it is, if any: 旧姓：山本, 石川一(本名)."""
    if found := _LABEL_BEFORE.match(text):
        return text[found.end() :], found[1] or found[2] or found[3]
    if found := _LABEL_AFTER.search(text):
        return text[: found.start()], found[1] or found[2]
    return text, ""


def _replacing(field: Field, offset: int, text: str) -> str:
    return field.value[:offset] + text


def check_label(field: Field, heading: Heading, offset: int) -> Finding | None:
    name, label = without_label(heading.access_point)
    if not label:
        return None
    start, end = difference(heading.access_point, name)
    message = Message(
        f"“{label}” is no part of the name. Say it in a NOTE.",
        f"「{label}」は名称に含めず、NOTE に記録します。",
    )
    leaving = _replacing(field, offset, heading.with_access_point(name))
    is_mendable = field.tag != "SAF" and label != "旧姓"  # which often comes without the given name
    fix = move(field, "NOTE", second_name_note(name, label), leaving=leaving) if is_mendable else None
    return report(codes.HDNG_STRAY_WORD, field, (start + offset, end + offset), message, fix)


def check_role_word(field: Field, heading: Heading, offset: int) -> Finding | None:
    name = heading.name
    for start, end in heading.spans(Role.OCCUPATION):
        if _ROLE_AS_OCCUPATION.fullmatch(heading.text, start, end):
            return report(codes.HDNG_STRAY_WORD, field, (start + offset, end + offset))
    if not (_MAY_HAVE_ROLE.search(name) and has_japanese(name)):
        return None
    from authority_desk.rules.responsibility.roles import sure_role  # not needed to start

    bare = (sure_role(name)[0]).rstrip(" /／")
    slash = _SLASH.search(bare)
    may_be_whole = len(name) <= 4 and name.isalpha()  # 津軽信著
    if may_be_whole or (bare == name and not (slash and heading.kind is Kind.PERSON)):
        return None
    start, end = (slash.start(), len(name)) if slash else difference(name, bare)
    # Only a slash shows where the reading of the name ends.
    is_mendable = (
        not slash and field.tag != "SAF" and (not heading.reading or re.search("[/／]", heading.reading))
    )
    mended = with_readings(
        bare + heading.access_point[len(name) :], _SLASH.sub("", heading.reading), heading.other_readings
    )
    fix = rewrite(field, _replacing(field, offset, mended)) if is_mendable else None
    return report(codes.HDNG_STRAY_WORD, field, (start + offset, end + offset), fix=fix)
