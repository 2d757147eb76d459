"""A role for each column, from the user's choices, the heads and the values, in that order."""

import re
from collections.abc import Sequence

from authority_desk.formats.tables.columns import DESK_FILE, EXPORT_HEADS, NAMING, WHOLE_NAMES, Column
from authority_desk.formats.tables.further_names import further_groups
from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Head, Owner, head_key, is_read_beside_export
from authority_desk.formats.tables.latin_columns import ask_about_latin_names
from authority_desk.formats.tables.mapping import REPEATABLE
from authority_desk.formats.tables.name_claims import is_works
from authority_desk.formats.tables.name_columns import choose_names
from authority_desk.formats.tables.plan import Plan
from authority_desk.formats.tables.private_columns import choose_private, is_address
from authority_desk.formats.tables.profiles import ITEM_NUMBER, Profile, profiles_of
from authority_desk.formats.tables.reading_columns import choose_readings, choose_romaji
from authority_desk.formats.tables.year_columns import YEARS, ask_about_unused_years, guess_unheaded_years
from authority_desk.records.ids import is_record_id

TYPE_WORDS = {
    word: code
    for code, words in {
        "p": "p 個人 個人名 人名 人物 person personal perso_name human ヒト 人間",
        "f": "f 家族 家族名 family",
        "c": "c 団体 団体名 法人 機関 組織 body corporate corporatebody corpo_name organization organisation",
        "m": "m 会議 会議名 conference meeting meeti_name",
        "title": "title 統一書名 統一タイトル unif_title",
    }.items()
    for word in words.split()
}
_FIELDS = (
    Column.BIRTH, Column.DEATH, Column.ERA, Column.DATE, Column.TYPE, Column.KIND, Column.PLACE, Column.SF,
    Column.FORMER_SURNAME, Column.SAF, Column.NOTE, Column.SOURCE, Column.CRTDT, Column.RNWDT,
)  # fmt: skip


_ISSUE = re.compile(r"\d|号$|^[春夏秋冬上中下]$|創刊|増刊|別冊")


def type_code(cell: str) -> str:
    return TYPE_WORDS.get(cell.lower().replace(" ", ""), "")


def _is_about_the_row(plan: Plan, head: Head) -> bool:
    """所属機関コード and 作品ID are not about the person of the row, nor 代表者ID about the body."""
    if plan.naming is Column.TITLE:
        return head.owner in (Owner.UNSTATED, Owner.WORK) or (
            head.owner is Owner.AGENT and head.holds is Column.ID
        )
    name = plan.column(*NAMING)
    if name and head.owner is name.head.owner and head.owner is not Owner.UNKNOWN:
        return True
    if head.owner is Owner.BODY:
        return plan.is_of_bodies
    return not plan.is_of_bodies if head.owner is Owner.PERSON else head.is_own


def _holds_its_field(plan: Plan, column: Profile) -> bool:
    """Whether the values bear out the head: 種別 may hold 常勤, and `date` the day of a book."""
    role, words = column.head.holds, column.head.words
    if plan.naming is Column.HDNG and column.text.upper() in EXPORT_HEADS:
        return True
    if role is Column.TYPE:
        is_sex = {value.lower() for value in column.values} <= {"m", "f"}
        return column.mostly(type_code) and not is_sex if column.values else column.text.upper() == "TYPE"
    if role is Column.KIND:
        return column.mostly(lambda text: text.lower() in ("name", "title"))
    if role is Column.DATE and Word.DATE in words and words.isdisjoint((Word.LIFE, Word.BIRTH)):
        return not plan.has_works and (column.text == "DATE" or column.mostly(YEARS.fullmatch))
    if role is Column.BIRTH and Word.FOUNDING in words:
        return plan.is_of_bodies
    if role is Column.PLACE:
        is_of_the_work = plan.has_works and words == {Word.PLACE}
        return not (column.is_links or is_address(column) or is_of_the_work)
    if role is Column.ERA:
        return any(each.head.holds is Column.BIRTH for each in plan.profiles[column.at + 1 : column.at + 2])
    return not (role is Column.SF and column.head.is_reading)


def _is_other_form(plan: Plan, column: Profile) -> bool:
    """チーム略称 beside チーム名, or 日本語表記 beside names in Latin letters."""
    name, head = plan.column(*WHOLE_NAMES), column.head
    if name is None or head.is_reading:
        return False
    if head_key(column.text) == "号":
        return plan.is_of_persons and bool(column.values) and not any(map(_ISSUE.search, column.values))
    if head.words == {Word.NATIVE}:
        return name.is_latin and column.is_japanese
    stem = re.sub("(?:正式)?(?:名称?|name)$", "", head_key(name.text))
    return head.holds is Column.SF and bool(stem) and head_key(column.text).startswith(stem)


def _choose_fields(plan: Plan) -> None:
    for column in list(plan.undecided()):
        role = column.head.holds
        is_life = role in (Column.BIRTH, Column.DEATH) and column.head.owner is Owner.UNKNOWN
        if _is_other_form(plan, column):
            plan.roles[column.at] = Column.SF
        elif (
            role in _FIELDS
            and (is_life or _is_about_the_row(plan, column.head))
            and _holds_its_field(plan, column)
        ):
            if role in REPEATABLE:
                plan.roles[column.at] = role
            else:
                plan.offer(column, role)
    if plan.naming in (Column.HDNG, Column.TITLE):
        return
    for column in list(plan.undecided()):
        if column.share(lambda text: len(text) > 1 and type_code(text) in ("p", "c", "f", "m")) == 1:
            if column.head.holds in (Column.KEEP, Column.KIND, *WHOLE_NAMES):
                plan.offer(column, Column.TYPE)
        elif column.is_unnamed and not plan.is_of_bodies and not plan.column(Column.BIRTH, Column.DATE):
            guess_unheaded_years(plan, column)


def _is_id_of_the_name(plan: Plan, column: Profile) -> bool:
    """A number that stands beside several names, or changes under one name from work to work, is not that name's."""
    names = plan.names()
    if plan.naming is Column.HDNG or column.mostly(lambda text: is_record_id(text.strip("<>").upper())):
        return True
    if column.head.owner in (Owner.PERSON, Owner.AGENT) and column.head.holds is Column.ID:
        return True
    if not column.determines(names) and len(column.values) > 2:
        return False
    if column.head.owner is not Owner.UNSTATED or column.head.scheme or not plan.has_works:
        return True
    if column.variety < 1:
        return True
    name, work = plan.column(*NAMING), next(filter(is_works, plan.profiles))
    assert name is not None
    is_nearer_the_name = abs(name.at - column.at) < abs(work.at - column.at)
    is_per_work = len(set(filter(None, names))) < len(column.values) or column.is_running_number
    return is_nearer_the_name and not is_per_work


def _is_corporate_number(text: str) -> bool:
    """Thirteen digits, of which the first checks the others."""
    if not (len(text) == 13 and text.isascii() and text.isdigit()):
        return False
    return int(text[0]) == 9 - sum(int(digit) * (2 - at % 2) for at, digit in enumerate(text[1:])) % 9


def _choose_identifiers(plan: Plan) -> None:
    name = plan.column(*NAMING)
    assert name is not None
    keys = [head_key(each.text) for each in plan.profiles]
    for column in list(plan.undecided()):
        head, key = column.head, head_key(column.text)
        scheme = head.scheme
        if not scheme and plan.is_of_bodies and head.is_own and column.mostly(_is_corporate_number):
            scheme = "hojin"
        is_item = f"{key}label" == head_key(name.text)
        if is_item and column.mostly(ITEM_NUMBER.fullmatch):
            role, scheme = Column.ID, "wikidata"
        elif is_item and column.is_links:
            role = Column.ID  # Wikidata's ?item beside ?itemLabel
        elif (f"{key}label" in keys and not scheme) or (scheme == "hojin" and plan.is_of_persons):
            continue  # the number of a birthplace, say, or of an employer
        elif (
            scheme
            or head.holds is Column.IDENT
            or (column.link_scheme and (head.is_own or column.says_nothing))
        ):
            role = Column.IDENT
        elif head.holds is Column.ID and _is_about_the_row(plan, head):
            is_row_number = column.is_running_number and Word.ID not in head.words
            if is_row_number or (
                plan.column(Column.ID) and plan.naming is not Column.HDNG and not column.is_links
            ):
                continue
            role = Column.ID
        elif column.mostly(is_record_id) and head.is_own:
            role = Column.ID
        else:
            continue
        if _is_id_of_the_name(plan, column) or (scheme and scheme != "hojin" and not plan.has_works):
            plan.roles[column.at] = role
            plan.schemes[column.at] = scheme


def _export_roles(plan: Plan) -> None:
    for column in list(plan.undecided()):
        if column.at < len(EXPORT_HEADS) or is_read_beside_export(column.text):
            plan.roles[column.at] = column.head.holds
            plan.schemes[column.at] = column.head.scheme


def _drop_repeats(chosen: dict[int, Column]) -> dict[int, Column]:
    """Of two columns given one role, or two given whole names, the later choice holds."""
    last: dict[Column, int] = {}
    for at, role in chosen.items():
        last[Column.NAME if role in WHOLE_NAMES else role] = at
    return {
        at: role if role in REPEATABLE or at in last.values() else Column.KEEP for at, role in chosen.items()
    }


def _ask_about_other_names(plan: Plan) -> None:
    """A head such as 別名・その他 speaks of other names, and of something that is not understood."""
    for column in plan.undecided():
        head = column.head
        is_unsure = Word.VARIANT in head.words and (head.is_own or head.owner is Owner.UNKNOWN)
        if (
            is_unsure
            and column.values
            and not (head.is_reading or column.cannot_be_names or column.at in plan.readings_of.values())
        ):
            plan.doubt(
                f"“{column.text}” may hold other names (SF). It is only kept.",
                f"「{column.text}」列は別名（SF）かもしれません。フィールドには入れず、そのまま保持します。",
                (column,),
                (column, Column.SF),
            )


def _choose_for_name(plan: Plan) -> None:
    choose_readings(plan)
    if plan.naming is not Column.TITLE or any(each.head.is_romaji for each in plan.profiles):
        choose_romaji(plan)
    choose_private(plan)
    _choose_fields(plan)
    _choose_identifiers(plan)
    _ask_about_other_names(plan)
    ask_about_unused_years(plan)
    ask_about_latin_names(plan)


def _further_plan(first: Plan, group: Sequence[Profile]) -> Plan:
    """How the row is read for a joint author, who shares only the work with the first."""
    others = [each for each in first.profiles if each not in group]
    is_kept = [role is Column.KEEP for role in first.columns]
    roles = {
        each.at: Column.KEEP if is_kept[each.at] and is_works(each) else Column.IGNORE for each in others
    }
    roles[group[0].at] = Column.SURNAME if group[0].head.holds is Column.SURNAME else Column.NAME
    plan = Plan(first.profiles, roles, dict(roles), has_works=first.has_works)
    plan.of_other_names = frozenset(each.at for each in others)
    choose_names(plan, is_title=False)
    if first.is_of_persons:
        plan.usual_type = first.usual_type
    _choose_for_name(plan)
    return plan


def decide(
    heads: Sequence[str], rows: Sequence[Sequence[str]], chosen: dict[int, Column], is_title: bool | None
) -> Plan:
    chosen = _drop_repeats(chosen)
    plan = Plan(profiles_of(heads, rows), chosen, dict(chosen))
    plan.schemes = {at: plan.profiles[at].head.scheme for at in chosen}
    if plan.is_export and not plan.naming:
        _export_roles(plan)
        return plan
    plan.roles |= {each.at: Column.KEEP for each in plan.profiles if each.text == DESK_FILE}
    choose_names(plan, is_title)
    if plan.naming is None:
        return plan
    plan.has_works = plan.naming is not Column.TITLE and any(map(is_works, plan.undecided()))
    _choose_for_name(plan)
    plan.of_other_names = frozenset(at for at, role in plan.roles.items() if role is Column.FURTHER)
    plan.further = [_further_plan(plan, group) for group in further_groups(plan)]
    return plan
