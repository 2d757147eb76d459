"""Several people in one cell of a list, parted by no more than a space, a comma or と."""

import re

from authority_desk.formats.tables import sounds
from authority_desk.formats.tables.name_cells import name_cell
from authority_desk.readings.known_names import bearers, is_full_name
from authority_desk.rules.responsibility.name_ends import may_start_name
from authority_desk.rules.responsibility.roles import starts_with_role, sure_role
from authority_desk.text.scripts import is_kana, without_selectors

_GAP = re.compile(r"\s*[,、&\n]\s*|\s+|と")
_MAY_BE_TWO = re.compile(r"(?:[^ -~]\s?){3}[^,、&と\s]*[,、&と\s]\s*(?:[^ -~]\s?){3}")
_SHORTEST, _LONGEST = 7, 60  # characters of a cell that is looked into
_SHORTEST_KANA_NAME = 5
_LIKE_A_READING = 0.72


def _bare(text: str) -> str:
    return name_cell(without_selectors(text), "", usual_type="p").name


def _is_kana_name(name: str, beside: str) -> bool:
    """Such as やなせたかし, and not the reading of the name beside it."""
    is_long = len(name) >= _SHORTEST_KANA_NAME
    return is_long and is_kana(name) and (sounds.fit(beside, name) or 0) < _LIKE_A_READING


def _is_inside_name(before: str, gap: str, after: str) -> bool:
    """Whether parting here would make a role of a piece of a name: 百瀬こ|と|え, 甲 歌| |広場淳."""
    if gap == "と":
        return starts_with_role(after)
    word = before.rpartition(" ")[2]
    return (
        gap.isspace()
        and starts_with_role(word)
        and bool(bearers(word, "surname"))
        and (
            is_full_name(before.removesuffix(word))
            and may_start_name(word, after)
            and not sure_role(after)[1]
        )
    )


def people_in(cell: str) -> list[str]:
    """A cell is parted only beside a full name, so `夏目, 漱石` and `夏目漱石, 小説家` stay whole."""
    if not (_SHORTEST <= len(cell) <= _LONGEST and _MAY_BE_TWO.search(cell)):
        return [cell]
    for gap in _GAP.finditer(cell):
        before, after = cell[: gap.start()], cell[gap.end() :]
        if _is_inside_name(before, gap[0], after):
            continue
        first, is_marked = _bare(before), gap[0].strip(" \u3000") not in ("", "と")
        if is_full_name(first):
            rest = people_in(after)
            second = _bare(rest[0])
            if is_full_name(second) or (is_marked and _is_kana_name(second, first)):
                return [before, *rest]
        elif is_marked and is_full_name(second := _bare(after)) and _is_kana_name(first, second):
            return [before, after]
    return [cell]
