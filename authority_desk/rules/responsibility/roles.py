"""Role words in a statement of responsibility, and telling them from the end of a name."""

import re

from authority_desk.readings.known_names import is_full_name, is_known_person
from authority_desk.rules.name_words import is_surname
from authority_desk.rules.responsibility.name_ends import (
    DOUBTFUL,
    KANA_ROLES,
    IsRole,
    attached_role,
    first_word,
    is_known_surname,
    lacks_given_name,
    last_person,
    may_be_given_name,
    may_end_name,
    may_start_name,
)
from authority_desk.rules.role_words import PLAIN_ROLE, ROLE, ROLE_LETTERS, SET_OFF_ROLE
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import KANJI, KATAKANA, has_japanese, is_kana

_ANY = f"(?:{ROLE}|共作|[{DOUBTFUL}])"
_JOINT = "[・･·]"
_PHRASE = rf"{_ANY}(?:{_JOINT}?{_ANY}){{0,5}}"
_WHOLE = deferred(_PHRASE)
_IN_KANA = f"(?:{'|'.join(KANA_ROLES)})"
_WORDS_AND_PICTURES = "(?:[作文詩]|さく|ぶん)[/／](?:[絵画え]|写真)"
_ATTACHED = deferred(rf"(?:{_PHRASE}|{_IN_KANA}(?:{_JOINT}{_IN_KANA})?|{_WORDS_AND_PICTURES})")
_TWO_ROLES = deferred(f"{_WORDS_AND_PICTURES}$")
_MAY_BE_ATTACHED = deferred(rf"(?:{_ANY}|{_IN_KANA})$")
_PREFIX = deferred(rf"({_PHRASE})\s*[:：=＝/／]\s*|({_PHRASE}){_JOINT}(?!{_ANY})|((?=\S\S){_PHRASE})\s+")
_SET_OFF = rf"{SET_OFF_ROLE}(?:[・･·と,，、&＆/／]?{SET_OFF_ROLE}){{0,5}}"
_MARK = "[/／:：]"
_OPEN, _CLOSE = r"[\[［〔(（【]", r"[\]］〕)）】]"
_AND_OTHERS = rf"(?:{_OPEN}?(?:ほか|他){_CLOSE}?\s*)"
_CLOSING = rf"{_AND_OTHERS}?{_OPEN}?(?:ほか|他)?({_SET_OFF}){_CLOSE}?"
_SET_OFF_AFTER = deferred(
    rf"(.{{2,}}?)(?:\s+他|\s*{_AND_OTHERS}(?<![他 ]))?(\s*{_MARK}\s*|\s+|・|(?={_OPEN})){_CLOSING}[.。]?"
    rf"(?:\s+{_AND_OTHERS})?"
)
_SET_OFF_BEFORE = deferred(rf"{_OPEN}?({_SET_OFF})(\s*{_MARK}\s*|{_CLOSE}\s*|・|\s+)(.{{2,}})")
_ROLE_FIRST = deferred(rf"{_CLOSING}(?:$|[\s,，、;/／:：.。])")
_ROLES_ALONE = deferred(_SET_OFF)
_ANY_SET_OFF = deferred(SET_OFF_ROLE)
_PLAIN_ROLE = deferred(PLAIN_ROLE)
_ONLY_OTHERS = deferred(_AND_OTHERS)
_GAP = deferred(r"\s*[・･·,，、/／]\s*|\s+|(?<=[\])])(?=\w)")
_BARS = deferred(r"\|\||｜｜|[∥‖]")
_LONGEST = 200  # characters that are looked into, which bounds the time spent
_OTHERS = deferred(r"\s*\[(?:ほか|他)\]?\s*|(?<=...)\s*(?:ほか|他)(?=\s*\]?\s*$)")
_BRACKETED = deferred(r"(\s*)[\[(]([^\[\]()]+)[\])]$")
# Words that end in a role's character, and are the end of a body's name.
_NOT_A_ROLE = deferred(
    "(映画|計画|動画|版画|絵画|録画|参画|区画|[受発]注|叢書|図書|文書|全書|新書|白書|^..写真|^..企画)$"
)

_ENGLISH = (
    "edit(?:ed|ors?)|eds?|authors?|writ(?:ten|er)|compil(?:ed|ers?)|translat(?:ed|ions?|ors?)|trans|tr"
    "|illustrat(?:ed|ions?|ors?)|photograph(?:s|y|ed|ers?)|introduc(?:ed|tion)|foreword|preface|afterword|notes"
    "|commentary|revised|selected|annotated|adapted|arranged|direct(?:ed|ors?)|produc(?:ed|ers?)|prepared"
    "|composed|conducted|performed|narrated|mixed|music|lyrics|words|text|story|art|drawings|pictures|retold"
    "|contributions?|published|issued|sponsored|supervis(?:ed|ors?)|designed|created"
)
_BY = deferred(
    rf"((?:.*?\b(?:{_ENGLISH})\b.*?\s)?by|(?:herausgegeben|hrsg\.|übersetzt|bearbeitet) von"
    r"|sous la direction de|(?:traduit|édité) (?:\S+ ){0,2}par|with the assistance of|(?-i:with|par))[\s\]]+"
    rf"|((?:general )?(?:{_ENGLISH}))\s*(?::|(?<=or),|(?<=ors),)\s+",
    re.IGNORECASE,
)
# `Wood, Ed` and `Garfunkel, Art` are names, so a role after a name is in small letters.
_AFTER = deferred(
    rf"(?:,\s*|\s*[(\[])((?:general |series |chief |joint )?(?:{_ENGLISH}|Editors?|Eds?\.|Hrsg)\.?(?:-in-chief)?)[)\]]?$"
)


def _is_role(name: str, role: str) -> IsRole:
    if name.endswith((" ", "/", "／", "・", ",")):
        is_marked = name.rstrip().endswith(("/", "／"))
        is_name = may_end_name(name.rstrip(" /／・"), first_word(role), is_marked=is_marked)
        return IsRole.NO if is_name else IsRole.SURELY
    if name.endswith(("]", ")")):
        is_name = role[0] in DOUBTFUL and is_surname(name.strip("[] "))
        return IsRole.NO if is_name else IsRole.SURELY
    return attached_role(name, role)


def _japanese_suffix(text: str, least: IsRole) -> tuple[str, str] | None:
    if _NOT_A_ROLE.search(text) or not _MAY_BE_ATTACHED.search(text[-16:]):
        return None
    # The longest run of role words that leaves a whole name: 佐藤優作|著, not 佐藤優|作著.
    for cut in range(max(2, len(text) - 24), len(text)):
        name, role = text[:cut], text[cut:]
        if _ATTACHED.fullmatch(role) and len(name.strip("[] ,")) >= 2:
            # 石原作 and 藤原著 are not 石|原作 and 藤|原著; nor is 小笠|原著.
            if role[0] == "原" and is_known_surname(last_person(name + "原")[0]):
                continue
            if _is_role(name, role) >= least:
                return name, role
    return None


def starts_with_role(text: str) -> bool:
    """Whether its first word is a role and no more."""
    return _ROLE_FIRST.match(text) is not None


def may_have_role(text: str) -> bool:
    """A quick test that spares most names the slower ones."""
    return len(text) <= _LONGEST and not ROLE_LETTERS.isdisjoint(text) and bool(_ANY_SET_OFF.search(text))


def _given_name_in(name: str, role: str) -> str:
    """The start of the role words after a space, if that is the given name: 幸田 文／著, 秋吉 文絵／著, 幸田 文著."""
    word, slash, _ = role.replace("／", "/").partition("/")
    if slash:
        return word if lacks_given_name(name) or may_end_name(name, word, is_marked=False) else ""
    word = first_word(role)
    is_surname_alone = lacks_given_name(name) and is_known_surname(last_person(name)[0])
    return word if word != role and is_surname_alone and may_be_given_name(word) else ""


def role_after(text: str) -> tuple[str, str] | None:
    """The name and the role, where a space or a mark sets one off behind it: 甲／著, 甲 さく・え, 甲 [ほか] 編."""
    found = _SET_OFF_AFTER.fullmatch(text) if may_have_role(text) else None
    if found is None or _ROLES_ALONE.fullmatch(found[1]):
        return None
    name, mark, role = found.groups()
    is_bracketed = text[found.start(3) - 1] in "[［〔(（【"
    is_marked = bool(mark.strip(" \u3000・")) or found.start(2) > found.end(1)
    if not is_bracketed:
        if may_end_name(name, role, is_marked=is_marked) and not re.search("[/／]", role):
            return None
        if not is_marked and (given := _given_name_in(name, role)):
            end = found.start(3) + len(given)
            return text[:end], text[end : found.end(3)].lstrip("・･·と,，、&＆/／")
    may_be_two_roles = mark == "・" or _TWO_ROLES.search(text)  # 甲作・絵, 甲作／絵
    attached = _japanese_suffix(text, IsRole.SURELY) if may_be_two_roles else None
    return attached if attached and len(attached[0]) < len(name) else (name.rstrip(" /／"), role)


def role_before(text: str) -> tuple[str, str] | None:
    """The name and the role, in 文：甲 or え・乙. 文 在寅 and 作 太郎 are names."""
    found = _SET_OFF_BEFORE.fullmatch(text) if may_have_role(text) else None
    if found is None or starts_with_role(found[3]):
        return None
    role, mark, name = found.groups()
    return None if mark.isspace() and may_start_name(role, name) else (name, role)


def sure_role(text: str) -> tuple[str, str]:
    """As `split_role`, for a text that is more likely a bare name: the role is set off, or can be nothing else.
    宇野まり絵 keeps its 絵, and 津軽 信著 his 著."""
    if not may_have_role(text):
        return text, ""
    if set_off := role_after(text) or role_before(text):
        return set_off
    name, role = _japanese_suffix(text, IsRole.SURELY) or (text, "")
    if not role or name.endswith((" ", "/", "／")):
        return text, ""
    word = first_word(role)
    may_end_a_body = len(word) > 1 and word not in KANA_ROLES and not _PLAIN_ROLE.match(role)  # 波企画
    if may_end_a_body and not (is_known_person(name) or (is_kana(name) and len(name) > 5)):
        return text, ""
    return _OTHERS.sub("", name), role


def likely_role(text: str) -> tuple[str, str]:
    """The name and the role that is written against it, although that may be the name's own end."""
    return (may_have_role(text) and _japanese_suffix(text, IsRole.LIKELY)) or (text, "")


def with_role_slashes(text: str) -> str:
    """Older catalogue data has 甲∥著, where the bars lead no reading."""
    return _BARS.sub(lambda bars: "/" if starts_with_role(text[bars.end() :]) else bars[0], text)


def _closes(statement: str) -> bool:
    names, role = split_role(statement)
    return bool(role) and statement.lstrip("[").startswith(names.lstrip("[")[:2]) and has_japanese(role)


def at_joints(statement: str) -> list[str]:
    """`甲監修・乙絵`, `甲／作 乙／画` and `文：甲 絵：乙` are two statements each.
    `甲作・絵` and `甲・乙共編` are one."""
    if not may_have_role(statement):
        return [statement]
    for gap in _GAP.finditer(statement):
        left, right = statement[: gap.start()], statement[gap.end() :]
        if role_before(left):
            is_joint = role_before(right) is not None
        elif starts_with_role(right) or _ROLE_FIRST.match(right.replace("・", " ")) or not _closes(left):
            is_joint = False
        else:  # 日本写真 協会 has no second role
            may_close = _closes(right) or (
                len(right) > 2 and right[-1] in "作文絵" and is_full_name(split_role(left)[0])
            )
            is_joint = may_close or (role_after(left) is not None and re.search(_MARK, left) is not None)
        if is_joint and right and not _ONLY_OTHERS.fullmatch(right):
            return [left.strip(), *at_joints(right.strip())]
    return [statement]


def expects_roles(statements: list[str]) -> bool:
    """Whether several of them end in what is likely a role, so that each bears the others out."""
    return len(statements) > 1 and sum(bool(split_role(each)[1]) for each in statements) > 1


def split_role(statement: str, *, is_expected: bool = True) -> tuple[str, str]:
    """The names and their role, from one statement with half-width brackets. The role may be empty.
    Unless one `is_expected`, a role that could be the end of the last name is left there."""
    text = statement.strip()
    if found := _BY.match(text.removeprefix("[")):
        return text.removeprefix("[")[found.end() :], (found[1] or found[2]).replace("]", "")
    if found := _AFTER.search(text):
        return text[: found.start()], found[1]
    if set_off := role_after(text) or role_before(text):
        return _OTHERS.sub("", set_off[0]), set_off[1]
    found = _PREFIX.match(text)
    if found and len(rest := text[found.end() :]) >= 2 and not (found[3] and may_start_name(found[3], rest)):
        return rest, found[1] or found[2] or found[3]
    if (found := _OTHERS.search(text)) and "[" in found[0]:
        return text[: found.start()], re.sub(r"[\[\]]", "", text[found.end() :]).strip() or "ほか"
    if (found := _BRACKETED.search(text)) and found.start():
        supplied = text.endswith("]") and found[1] and len(text[: found.start()].strip("[]")) > 2
        if _WHOLE.fullmatch(found[2]) or (supplied and re.fullmatch(f"[{KANJI}{KATAKANA}・]+", found[2])):
            return text[: found.start()], found[2]
    least = IsRole.LIKELY if is_expected else IsRole.SURELY
    names, role = _japanese_suffix(text.removesuffix("]"), least) or (text, "")
    without_others = _OTHERS.sub("", re.sub(f"(?<=[{KANJI}]{{4}})等$", "", names) if role else names)
    return without_others, role or ("ほか" if without_others != names else "")
