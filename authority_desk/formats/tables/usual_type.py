"""Whose names a table holds, by its heads and by the name column as a whole."""

import re

from authority_desk.formats.tables.columns import WHOLE_NAMES, Column
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.name_claims import (
    WESTERN_NAME,
)
from authority_desk.formats.tables.plan import Plan, UsualType

_AUTHORS = re.compile("者|責任表示|author|creator", re.IGNORECASE)
_PERSONAL_TRAIT = re.compile(
    "性別|年齢|役職|職[名位業]|所属|gender|sex|occupation|position|affiliation|department|job|orcid",
    re.IGNORECASE,
)


def usual_type(plan: Plan) -> UsualType:
    whole = plan.column(*WHOLE_NAMES)
    if plan.naming in (Column.SURNAME, Column.PERSON, Column.SURNAME_FIRST):
        return UsualType.PERSONS
    if plan.naming is Column.BODY:
        return UsualType.BODIES
    if whole is None or plan.naming is not Column.NAME:
        return UsualType.UNKNOWN
    if whole.head.holds in (Column.PERSON, Column.BODY):
        return UsualType.PERSONS if whole.head.holds is Column.PERSON else UsualType.BODIES
    persons, bodies = whole.type_share("p"), whole.type_share("cm")
    words = {word for each in plan.profiles if each.head.is_own for word in each.head.words}
    is_of_bodies = Word.FOUNDING in words or any(
        each.head.scheme == "hojin" or each.text.endswith("法人番号") for each in plan.profiles
    )
    if (is_of_bodies and persons < 0.3) or (
        bodies >= 0.5 and not persons and not _AUTHORS.search(whole.text)
    ):
        return UsualType.BODIES
    has_traits = any(_PERSONAL_TRAIT.search(each.text) for each in plan.profiles)
    if not bodies and (has_traits or not words.isdisjoint((Word.BIRTH, Word.DEATH, Word.LIFE))):
        return UsualType.PERSONS
    are_western_names = not bodies and whole.mostly(WESTERN_NAME.fullmatch) and whole.is_latin
    is_likely = persons > bodies or has_traits or are_western_names or _AUTHORS.search(whole.text)
    return UsualType.MOSTLY_PERSONS if is_likely else UsualType.UNKNOWN
