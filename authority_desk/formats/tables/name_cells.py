"""What stands in a name's cell besides the name: marks, titles, roles, a reading, other names."""

import re
from dataclasses import dataclass, field

from authority_desk.formats.tables import sounds
from authority_desk.formats.tables.life_dates import life_span
from authority_desk.formats.tables.profiles import is_latin, name_type
from authority_desk.formats.tables.western_names import Order, name_order
from authority_desk.readings.known_names import bearers
from authority_desk.rules.name_type import proposed_type
from authority_desk.rules.responsibility.roles import (
    at_joints,
    expects_roles,
    likely_role,
    may_have_role,
    role_after,
    split_role,
    starts_with_role,
    sure_role,
)
from authority_desk.rules.responsibility.statement import each_name
from authority_desk.rules.role_words import NAME_LABEL, PLAIN_ROLE, ROLE
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import KANJI, has_japanese, has_kanji, is_kana

LONGEST_NAME = 200  # a longer text is taken as it stands, which also bounds the time spent on it
_PROFESSOR = "(?:名誉|客員|特任|准|助)?教授"
_RANKS = (
    f"{_PROFESSOR}|(?:[文理医工農法薬]学)?博士|講師|助教|弁護士|議員|先生"
    "|副?(?:会長|委員長|理事長|議長|館長|学長|所長|社長|座長|部長|課長)|理事|監事|顧問|幹事|委員"
)
_MARKS = "※*†‡○◯◎●△▲▽▼☆★◇◆□■"
_FOOTNOTE_MARK = re.compile(
    rf"^[{_MARKS}・]+ *|^(?:\d+[.)]|\(\d+\)|[①-⑳]) *(?=\D\D)| *(?:[{_MARKS}]+\d*|注\d+\)?|[¹²³⁴⁵]+)$"
)
_BEFORE = re.compile(
    rf"^(?:(?:{_RANKS}|{PLAIN_ROLE}|故)(?: +|[:/] *)|(?:{ROLE}|[文絵作])[:/] *"
    rf"|\S{{2,30}}(?:{_RANKS}|官) +(?=\S{{1,4}} +\S{{1,4}}$)"  # a post before a whole name
    r"|(?:(?:Dr|Prof|Mrs?|Ms|Rev)(?:\. *| +)|Professor +)+)(?=\S.)"
)
_AFTER = re.compile(
    rf"(?<=..) *(?:様|さま|御中|ほか|先生|議員|{_PROFESSOR})$|(?<=..) +(?:{_RANKS}|さん|くん|ちゃん|他)$"
    r"|(?<=...)さん$|,? +(?:Ph\. ?D|PhD|M\.D|et al)\.?$"
    r"|, +(?:author|editor|translator|illustrator|eds?)\.?$"
    # The punctuation that ends a field of MARC, and is not that of an initial or an abbreviation.
    r"| *[,;/]$|(?<=[\d)])\.$|(?<=[a-z]{3})(?<!Inc|Ltd)(?<!Corp|Dept|Univ|Bros)\.$"
)
_AFTER_BODY = deferred(rf" *御中$| +様$|(?<=...)(?: */ *| +)\[?(?:{PLAIN_ROLE}・?){{1,3}}\]?$")
# These also end given names, as in 尊氏.
_MAY_FOLLOW = re.compile("(.{2,}?)( *)([氏殿君他])")
_PLAIN_ROLE = deferred(PLAIN_ROLE)
_ATTACHED_ROLE = deferred(r"\w[著編訳]$")
_ASIDE = re.compile(r" *[(\[【〔《<]([^()\[\]【】〔〕《》<>]*)[)\]】〕》>]")
_NOT_A_NAME = re.compile(
    rf"(?:ほか|他)?(?:(?:{ROLE}|[作文絵])・?){{1,6}}|ほか|他|故人?|[{_MARKS}注]*\d{{0,2}}|敬称略|{_RANKS}|(?i:eds?\.?|author|editor|translator)"
)
_FORMER = re.compile(r"(?:旧姓|旧氏|旧|née|nee)[ :・]*(.+)")
_OTHER_NAME = re.compile(rf"(?:{NAME_LABEL})[ :・]*(.+)")
_YEARS = re.compile(
    r"(?:\d{3,4}\??年?[-–〜~](?:\d{3,4}\??年?)?|[-–〜~]\d{3,4}年?|\d{3,4}年?(?:生まれ|[生没歿]))"
)
_GENERATION = re.compile(r"(?:\d+|初|[一二三四五六七八九十]+) ?(?:世|代目?)")
_WIDE_GAP = re.compile(" {9,}")
_SEPARATOR = re.compile(r"\s*(?:[;\n]|//|(?<!\|)\|(?!\|))\s*(?![^()]*\))")
_WEAK_SEPARATOR = re.compile(r"(?:\s*[、,/・&]\s*|,? and )(?![^()]*\))")
_STRONG_AND = re.compile(r"(?:,? and | & | / |、)(?![^()]*\))")
_JAPANESE_NAME = deferred(f"[{KANJI}][{KANJI}ぁ-ゖァ-ヶー]{{0,3}} *[{KANJI}ぁ-ゖァ-ヶー]{{1,4}}")
_WESTERN_NAME = re.compile(r"[^\W\d][\w.'’-]*(?:,? [^\W\d][\w.'’-]*)+")
_LIKE_A_LIST = re.compile("、|;| and | & |／|[^ -~] ?/|/ ?[^ -~]|[^ ,]{3}/[^ ,]{3}")
# Most cells have none of these, and are names as they stand.
_MAY_HAVE_MORE = re.compile(
    rf"[{_MARKS}()\[【〔《<;\n|、/・&:.\d①-⑳¹²³⁴⁵]|,.*,|\S{{3}},|,$| .* |^故 "
    "|[様まん氏殿君生士授師教員長事問中か他著編訳撰集纂修注訂作案者画絵真影説筆詞曲文ト詩歌]$|[^ぁ-ん]え$|...さく$"
)


@dataclass(slots=True)
class NameCell:
    name: str
    reading: str = ""
    years: str = ""
    former_surname: str = ""
    variants: list[str] = field(default_factory=list)
    asides: list[str] = field(default_factory=list)  # not understood, and to be kept


def _may_have_more(text: str) -> bool:
    return bool(_MAY_HAVE_MORE.search(text)) or (" " in text and may_have_role(text))


def _is_ending_of_name(rest: str, gap: str, last: str, reading: str) -> bool:
    words = rest.split()
    if reading and 1 in (fits := (sounds.fit(rest + last, reading), sounds.fit(rest, reading))):
        return fits[0] == 1
    ends_given_name = bool(bearers(rest[-1] + last, "given"))
    if gap:  # 上　田　　文 and 吉　田　耕　作 are spaced out
        is_after_surname = len(rest) < 3 or bearers("".join(words), "surname")
        return bool(is_after_surname) or (len(words) > 1 and len(words[-1]) == 1 and ends_given_name)
    return last not in "氏殿君" or len(rest) < 3 or (ends_given_name and len(words[-1]) != 2)


def _is_read_as_given_name(name: str, reading: str) -> bool:
    """Whether the name is only the first of the reading's two parts: 中村 著, ナカムラ アキラ."""
    parts = re.split("[ ,]+", reading)
    return len(parts) == 2 and parts[1] != "チョ" and sounds.fit(name, parts[0]) == 1


def _without_role(text: str, reading: str) -> str:
    """A word that no mark sets off may be one of a body's name, or be shown by the reading to be the person's."""
    name, role = sure_role(text)
    if not role:
        name, role = likely_role(text) if reading else (text, "")
        is_unread = role and sounds.fit(name, reading) == 1 and sounds.fit(text, reading) != 1
        return name.strip() if is_unread else text
    if re.search(r"[/:\[〔【]", text):
        return name
    if _is_body(text):
        is_set_off = " " in text[len(name) :] and _PLAIN_ROLE.match(role)
        return name if is_set_off or text[-1] in "著編訳" else text
    is_read = reading and (sounds.fit(text, reading) == 1 or _is_read_as_given_name(name, reading))
    return text if is_read else name


def _without_titles(text: str, reading: str, *, may_lose_role: bool = True) -> str:
    for _ in range(3):
        before = text
        text = _FOOTNOTE_MARK.sub("", text).strip()
        if may_lose_role and (name := _without_role(text, reading)) != text:
            text, may_lose_role = name, False  # what is left is the name, however it ends
        text = _BEFORE.sub("", text).strip()
        shorter = _AFTER.sub("", text)
        # 企画 and 事務局長 are words of a body's name, unless a space sets them off.
        if shorter != text and (text[len(shorter)] in " /," or text[-1] in "様中" or not _is_body(text)):
            text = shorter
        if (found := _MAY_FOLLOW.fullmatch(text)) and not _is_ending_of_name(
            found[1], found[2], found[3], reading
        ):
            text = found[1]
        if text == before:
            break
    return text


def _is_body(text: str) -> bool:
    return proposed_type(text) in ("c", "m", "f")


def _is_other_script(aside: str, name: str) -> bool:
    return (is_latin(aside) and has_japanese(name) and " " in aside) or (is_latin(name) and is_kana(aside))


def _take_aside(cell: NameCell, aside: str, bare: str, *, is_inside: bool, is_person: bool) -> bool:
    """Whether the aside is taken out of the name. A heading's own qualifiers stay where they are."""
    if _NOT_A_NAME.fullmatch(aside):
        return True
    if is_kana(aside) and not cell.reading and (sounds.fit(bare, aside) or 0) >= 0.6 and aside != bare:
        cell.reading = aside
    elif is_person and (found := _FORMER.fullmatch(aside)):
        cell.former_surname = found[1]
    elif found := _OTHER_NAME.fullmatch(aside):
        cell.variants.append(found[1])
    elif not is_person or "," in bare or _GENERATION.match(aside):
        return False
    elif _YEARS.fullmatch(aside) and any(life_span(aside)):
        cell.years = aside
    elif is_inside and has_kanji(aside) and bearers(aside, "surname"):
        cell.former_surname = aside
    elif _is_other_script(aside, bare) or name_type(aside) == "p":
        cell.variants.append(aside)
    else:
        cell.asides.append(aside)
    return True


def name_cell(text: str, reading: str, *, usual_type: str) -> NameCell:
    """`text` is in half-width ASCII, with its spaces as typed. `reading` is that of another column, if any."""
    if len(text) > LONGEST_NAME or not _may_have_more(text):
        return NameCell(text)
    if usual_type == "c":
        text = _FOOTNOTE_MARK.sub("", text) if text[0] not in "0123456789" else text
        cell = NameCell(_AFTER_BODY.sub("", text))
    else:
        cell = NameCell(_without_titles(text, reading))
    if _ASIDE.search(cell.name):
        whole = cell.name
        bare = _without_titles(_ASIDE.sub(" ", whole).strip(), reading)
        is_legal_form = re.search(r"\((?:[株有財社独学同]|[一公][社財])\)", whole)
        is_family = proposed_type(whole) == "f"
        code = "c" if is_legal_form or is_family else proposed_type(bare) or usual_type
        is_person = code == "p" and usual_type != "c"

        def rest(found: re.Match[str]) -> str:
            is_inside = bool(found.start() and whole[found.end() :].strip())
            is_taken = _take_aside(cell, found[1].strip(), bare, is_inside=is_inside, is_person=is_person)
            return " " * is_inside if is_taken else found[0]

        if bare:
            cell.name = _ASIDE.sub(rest, whole).strip()
            if usual_type != "c":
                had_role = bool(sure_role(text)[1]) and whole != text
                cell.name = _without_titles(cell.name, reading or cell.reading, may_lose_role=not had_role)
    return cell


def _is_whole_name(text: str) -> bool:
    if len(text) > LONGEST_NAME:
        return False
    name = name_cell(text, "", usual_type="p").name
    if name != text and len(name) > 1 and not _ASIDE.search(text):
        return True  # it had a role of its own
    if _JAPANESE_NAME.fullmatch(name) and (" " in name or len(name) > 3):
        return name_type(name) != "" or bool(bearers(name[:2], "surname") and len(name) < 6)
    if has_japanese(name):
        return bool(name_type(name)) or (is_kana(name) and "・" in name)
    return bool(_WESTERN_NAME.fullmatch(name)) and not _is_body(name)


def _has_compound_surname(text: str, parts: list[str]) -> bool:
    """`García Márquez, Gabriel José` is one name, and `John Harbor, Jane Doe` two."""
    if len(parts) != 2 or not text.startswith(f"{parts[0]},"):
        return False
    if not is_latin(text):  # each half of `佐々木, 小次郎` is long enough to pass for a whole name
        return bool(bearers(parts[0], "surname") and bearers(parts[1], "given"))
    return name_order(parts[0]) != Order(False)


def several_names(text: str) -> list[str]:
    """The names in a cell of persons or authors. A comma or a dot parts them only if each side is a whole name."""
    if not _may_have_more(text):
        return [text]
    before, bars, after = text.partition("||")
    if bars and (has_kanji(after.partition(",")[0]) or is_latin(text)) and _is_whole_name(before):
        text = text.replace("||", ";")  # not a reading, but the next name
    text = _WIDE_GAP.sub(" " * 8, text)
    pieces = [piece for piece in _SEPARATOR.split(text) if piece]
    if "\n" in text and len(pieces) == 2:
        first, second = pieces
        if is_kana(first) != is_kana(second) or is_latin(first) != is_latin(second):
            name, other = sorted(pieces, key=lambda piece: (not has_kanji(piece), is_latin(piece)))
            return [f"{name}({other.strip('()')})"]
        if second.startswith(("(", "[")) or not all(map(_is_whole_name, pieces)):
            return [f"{first} {second}"]
    return [name for piece in pieces for credit in _credits(piece) for name in _listed(credit)] or [text]


def _credits(text: str) -> list[str]:
    """The names of a statement of responsibility. Any other text comes back whole."""
    if not may_have_role(text):
        return [text]
    statements = at_joints(text)
    if len(statements) == 1 and not re.search("[,、・/]|[^ ]{3} [^ ]{3}", text):
        return [text]
    names: list[str] = []
    has_roles = expects_roles(statements)
    for statement in statements:
        credited, role = split_role(statement, is_expected=has_roles)
        is_one_heading = not role or re.search(r"\d{3}|\(", credited) or not has_japanese(role)
        people = [] if is_one_heading else each_name(credited.strip(" /,"), is_transcribed=True)
        is_parted = len(people) > 1 or (people and len(statements) > 1)
        names += _with_role(people, role) if is_parted else [statement]
    return names


def _with_role(people: list[str], role: str) -> list[str]:
    """The role stays in brackets behind the last name, so that `name_cell` takes it and no second one."""
    last = f"{people[-1]}[{role}]"
    return [*people[:-1], last] if starts_with_role(role) and role_after(last) else people


def _listed(text: str) -> list[str]:
    names, role = role_after(text) or (text, "")
    for separator in (_WEAK_SEPARATOR, _STRONG_AND):
        parts = [part.strip() for part in separator.split(names) if part.strip()]
        is_list = 1 < len(parts) <= 50 and all(map(_is_whole_name, parts))
        is_one_body = (
            is_list and separator is _WEAK_SEPARATOR and "、" not in text and any(map(_is_body, parts))
        )
        if is_list and not is_one_body and not _has_compound_surname(text, parts):
            return _with_role(parts, role)
    return [text]


def is_divided_name(text: str) -> bool:
    """The space of `浜渚 著` divides no name."""
    return bool(re.search(r"[\s,]", text)) and not sure_role(text)[1]


def has_attached_role(text: str) -> bool:
    """As 浜田渚著 has."""
    return _ATTACHED_ROLE.search(text) is not None


def with_role_set_off(text: str) -> str:
    """For a column in which most names have a role against them, so that 高橋徹著 is no whole name."""
    name, role = likely_role(text) if has_attached_role(text) else (text, "")
    return f"{name}/{role}" if role in ("著", "編", "訳") else text


def may_be_several(name: str) -> bool:
    """Whether a person's name that was not parted still looks like a list."""
    return bool(_LIKE_A_LIST.search(name)) and not _is_body(name)
