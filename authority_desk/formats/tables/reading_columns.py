"""Which columns hold the name's reading and its romaji. Values decide, and heads where values cannot."""

import re
from collections.abc import Sequence
from itertools import pairwise

from authority_desk.formats.tables import sounds
from authority_desk.formats.tables.columns import READINGS, ROMANISED, WHOLE_NAMES, Column
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Head, Owner
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.profiles import MOST, Profile
from authority_desk.text.romaji import romaji_key
from authority_desk.text.scripts import has_kanji, is_kana

_COMPARED_ROWS = 25
_BELONGS = 0.8  # the mean fit of a column of true readings is above 0.95, and of others' readings below 0.6
_MAY_BELONG = 0.6
_ASIDE = re.compile(r"(?<=.)[(\[【].*|\|\|.*")
_FORM_WORDS = frozenset((Word.READING, Word.ROMAJI, Word.NATIVE))
_PARTS = (Column.SURNAME, Column.GIVEN)


def _mean_fit(names: Sequence[str], readings: Sequence[str]) -> float | None:
    pairs = [(name, text) for name, text in zip(names, readings, strict=True) if name and is_kana(text)]
    found = (sounds.fit(_ASIDE.sub("", name), _ASIDE.sub("", text)) for name, text in pairs[:_COMPARED_ROWS])
    fits = [each for each in found if each is not None]
    return sum(fits) / len(fits) if fits else None


def _may_be_readings(column: Profile) -> bool:
    if column.head.is_reading:
        return not column.is_latin and not column.cannot_be_names
    return column.is_kana and (column.says_nothing or column.head.holds in (*WHOLE_NAMES, *_PARTS))


def is_reading_of(name: Profile, column: Profile) -> bool:
    return (_mean_fit(name.cells, column.cells) or 0) >= _BELONGS


def has_reading(plan: Plan, names: Sequence[str]) -> bool:
    return any(
        (_mean_fit(names, each.cells) or 0) >= _BELONGS for each in plan.undecided() if _may_be_readings(each)
    )


def _by_place(plan: Plan, column: Profile) -> Column | None:
    """The role of the name column that a bare フリガナ stands after, or right before."""
    before = [each for each in plan.profiles[: column.at] if _is_words(each) and not _is_form(plan, each)]
    is_one_of_several = sum(other.text == column.text for other in plan.profiles) > 1
    for each in (*before[-1:], *plan.profiles[column.at + 1 : column.at + 2]):
        role = plan.roles.get(each.at)
        if role in (Column.HDNG, *WHOLE_NAMES, *_PARTS):
            return role if is_one_of_several else Column.NAME
    return None


def _are_of_one_name(form: Head, name: Head) -> bool:
    """Whether 著者名ヨミ, say, is a form of what the other head names. 書名ヨミ is not, beside 著者名."""
    if form.words - _FORM_WORDS == name.words - _FORM_WORDS:
        return True
    if form.holds not in (*WHOLE_NAMES, *_PARTS) or not (form.is_own or form.owner is name.owner):
        return False
    if form.holds is Column.NAME and form.owner is Owner.UNSTATED:
        return True
    kinds = {Column.PERSON if each.holds in _PARTS else each.holds for each in (form, name)} - {Column.HDNG}
    return len(kinds) == 1 or (Column.NAME in kinds and Column.TITLE not in kinds)


def _is_form_of_another(plan: Plan, form: Profile, name: Profile) -> bool:
    """`name_en` goes with `name`, and not with `author`, in a table that has all three."""
    words = form.head.words - _FORM_WORDS
    is_bare = form.head.holds is Column.NAME and words != name.head.words - _FORM_WORDS
    return is_bare and any(each.head.words == words and each.is_japanese for each in plan.undecided())


def _by_head(plan: Plan, column: Profile, roles: tuple[Column, ...]) -> Column | None:
    """Of the roles for the whole name, the surname and the given name, the one that the head or the place gives."""
    name = plan.column(Column.HDNG, Column.SURNAME, *WHOLE_NAMES)
    assert name is not None
    if column.head.words <= _FORM_WORDS:
        part = _by_place(plan, column)
    elif _is_form_of_another(plan, column, name):
        part = None
    else:
        part = column.head.holds if _are_of_one_name(column.head, name.head) else None
    return part and roles[1 + _PARTS.index(part) if part in _PARTS else 0]


def _is_words(column: Profile) -> bool:
    return bool(column.values) and not column.cannot_be_names


def _is_form(plan: Plan, column: Profile) -> bool:
    if plan.roles.get(column.at) in (*WHOLE_NAMES, *_PARTS):
        return False
    return (
        column.head.is_reading
        or column.head.is_romaji
        or plan.roles.get(column.at) in (*READINGS, *ROMANISED)
    )


def _fits(plan: Plan, column: Profile) -> dict[Column, float]:
    """The fit to the whole name and to each of its parts, where there is something to compare."""
    targets = {Column.READING: plan.names()}
    if plan.column(Column.GIVEN):
        for part, role in zip(_PARTS, READINGS[1:], strict=True):
            if found := plan.column(part):
                targets[role] = found.cells
    fits = {role: _mean_fit(names, column.cells) for role, names in targets.items()}
    return {role: fit for role, fit in fits.items() if fit is not None}


def _starts_with_digit(text: str) -> bool:
    return text[0].isdigit()


def _other_owner(plan: Plan, column: Profile, to_beat: float) -> Profile | None:
    """Another column, nearby, that these values are readings of."""
    others = [each for each in plan.undecided() if each is not column and each.share(has_kanji) > 0.3]
    others = [each for each in others if not each.mostly(_starts_with_digit)]  # 5月31日 fits many a reading
    others.sort(key=lambda each: abs(each.at - column.at))
    fits = {each: _mean_fit(each.cells, column.cells) or 0.0 for each in others[:8]}
    best = max(fits, key=fits.__getitem__, default=None)
    return best if best and fits[best] > max(to_beat, _MAY_BELONG) else None


def _choose_merged_halves(plan: Plan, candidates: Sequence[Profile]) -> None:
    """A whole name may have its reading in two columns, under セイ and メイ or one merged head."""
    if plan.column(Column.GIVEN) or plan.column(*READINGS):
        return
    for first, second in pairwise(candidates):
        are_parts = (first.head.holds, second.head.holds) == _PARTS and first.head.is_own
        if are_parts or (second.at == first.at + 1 and (second.is_unnamed or second.text == first.text)):
            together = [f"{a}, {b}" if a and b else a for a, b in zip(first.cells, second.cells, strict=True)]
            fit = _mean_fit(plan.names(), together)
            if (fit is None and are_parts) or (fit or 0) > max(
                _mean_fit(plan.names(), first.cells) or 0, _BELONGS
            ):
                plan.roles |= {first.at: Column.SURNAME_READING, second.at: Column.GIVEN_READING}
                return


def choose_readings(plan: Plan) -> None:
    candidates = [each for each in plan.undecided() if _may_be_readings(each)]
    if plan.naming is Column.HDNG or (len(candidates) == 1 and plan.naming is Column.TITLE):
        for each in candidates:
            is_bare = each.head.words <= _FORM_WORDS
            if each.head.is_reading and (is_bare or _by_head(plan, each, READINGS) is Column.READING):
                plan.offer(each, Column.READING)
        return
    _choose_merged_halves(plan, candidates)
    claims: list[tuple[tuple[bool, float, bool], Profile, Column]] = []
    misfits: list[tuple[Profile, Column]] = []
    for column in (each for each in candidates if each.at not in plan.roles):
        fits, headed = (
            _fits(plan, column),
            _by_head(plan, column, READINGS) if column.head.is_reading else None,
        )
        role = max(fits, key=lambda each: (round(fits[each], 2), each is headed), default=None)
        fit = fits[role] if role else 0.0
        is_plain = Word.SORTING not in column.head.words  # a reading for sorting has lost its voicing
        # A head that names another owner settles a tie: 作品よみ is the work's, even if it would fit the name.
        to_beat = fit if column.head.is_own or headed else fit - 0.01
        if owner := to_beat < 1 and _other_owner(plan, column, to_beat):
            plan.readings_of.setdefault(owner.at, column.at)
        elif role and (fit >= _BELONGS or (headed and fit >= _MAY_BELONG)):
            if column.head.is_reading or any(map(has_kanji, plan.names())):
                claims.append(((is_plain, round(fit, 1), role is headed), column, role))
        elif headed and not fits:
            claims.append(((is_plain, 0.0, True), column, headed))
        elif column.head.is_reading and (headed or column.head.words <= _FORM_WORDS):
            misfits.append((column, headed or Column.READING))
    if not any(role in plan.chosen.values() for role in READINGS):
        claims.sort(key=lambda claim: claim[0], reverse=True)
    else:
        claims = [claim for claim in claims if Column.READING not in (claim[2], *plan.chosen.values())]
    for _, column, role in claims:
        plan.offer(column, role)
    for column, role in misfits:
        if column.values and not plan.column(role, Column.READING):
            _report_misfit(plan, column, role)


def _report_misfit(plan: Plan, column: Profile, role: Column) -> None:
    pairs = ((name, cell) for name, cell in zip(plan.names(), column.cells, strict=True) if cell)
    name, reading = (text[:30] for text in next(pairs))
    plan.doubt(
        f"The column “{column.text}” does not seem to hold readings of the names (“{reading}” for “{name}”), "
        "so it is kept as it is.",
        f"「{column.text}」列は名称のヨミとは考えにくいため（「{name}」に「{reading}」）、ヨミにせずそのまま保持します。",
        (column,),
        (column, role),
    )


def _sounds_like(column: Profile, readings: Sequence[str]) -> bool:
    """Whether the values are these readings in romaji, in either order."""
    agreeing = [
        romaji_key(reading) in (romaji_key(cell), romaji_key(" ".join(cell.split()[::-1])))
        for cell, reading in zip(column.cells, readings, strict=True)
        if cell and reading
    ]
    return bool(agreeing) and sum(agreeing) >= MOST * len(agreeing)


def choose_romaji(plan: Plan) -> None:
    readings = {role: found.cells for role in READINGS if (found := plan.column(role))}
    if Column.READING not in readings and len(readings) == 2:
        readings[Column.READING] = list(map(" ".join, zip(*readings.values(), strict=True)))
    is_japanese = any(map(has_kanji, plan.names())) or any(map(is_kana, plan.names()))
    for column in list(plan.undecided()):
        head = column.head
        if column.cannot_be_names or not (column.is_latin or (head.is_romaji and not column.is_japanese)):
            continue
        is_name = head.holds in (*WHOLE_NAMES, *_PARTS)
        role = None
        if head.is_romaji or head.is_reading or (is_japanese and is_name):
            role = _by_head(plan, column, ROMANISED)
            if role is None and re.fullmatch("ローマ字(表記)?|(?i:romaji)", column.text):
                role = Column.ROMAJI
        if head.words <= _FORM_WORDS or column.says_nothing:
            heard = (
                ROMANISED[READINGS.index(each)] for each in readings if _sounds_like(column, readings[each])
            )
            role = next(heard, role)
        if role and not plan.offer(column, role) and role is Column.ROMAJI:
            plan.roles[column.at] = Column.SF
