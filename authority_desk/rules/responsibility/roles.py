"""Role words in a statement of responsibility, and telling them from the end of a name."""

import re

from authority_desk.readings.known_names import bearers, is_full_name
from authority_desk.rules.name_words import is_long_surname, is_surname
from authority_desk.rules.role_words import PLAIN_ROLE, ROLE, ROLE_LETTERS, SET_OFF_ROLE
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA, has_japanese, has_kanji, is_kana

# These also end given names (耕作, 博文, 千絵) and common words.
_DOUBTFUL = "作文絵詩曲歌選書唄"
_ANY = f"(?:{ROLE}|共作|[{_DOUBTFUL}])"
_JOINT = "[・･·]"
_PHRASE = rf"{_ANY}(?:{_JOINT}?{_ANY}){{0,5}}"
_WHOLE = deferred(_PHRASE)
_CERTAIN = deferred(rf"{ROLE}|共作|[{_DOUBTFUL}]{_JOINT}")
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
_LIKE_A_GIVEN_NAME = deferred(f".|[{_DOUBTFUL}画]{{2}}")
_NEVER_NAMES = ("著", "編", "訳", "作曲", "作画", "作絵")
_GAP = deferred(r"\s*[・･·,，、/／]\s*|\s+|(?<=[\])])(?=\w)")
_BARS = deferred(r"\|\||｜｜|[∥‖]")
_LONGEST = 200  # characters that are looked into, which bounds the time spent
_USUAL = 100  # bearers of a surname
_OTHERS = deferred(r"\s*\[(?:ほか|他)\]?\s*|(?<=...)\s*(?:ほか|他)(?=\s*\]?\s*$)")
_BRACKETED = deferred(r"(\s*)[\[(]([^\[\]()]+)[\])]$")
_KANA_END = deferred(f"[{HIRAGANA}{KATAKANA}A-Za-z]$")
_NAME_END = deferred(f"[{KANJI}]$")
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


def _ends_a_name(name: str, role: str) -> bool:
    """Whether `name` is whole without the doubtful character that starts `role`."""
    if name.endswith((" ", "]")):
        return not name.rstrip().endswith(",") and not is_surname(name.strip("[] "))
    name = re.split("[,、]", name)[-1].strip() if len(re.split("[,、]", name)[0]) > 3 else name
    if "," in name or role[0] in "書唄":
        return False
    if _KANA_END.search(name):
        return len(name) >= 5
    given = name.partition(" ")[2]
    if is_full_name(name + role[0]):
        return False
    if given:
        return len(given) >= 2
    if role[0] == "絵" and name[-1] in "美理里梨利真麻奈知紀由友":
        return False
    return (
        len(name) >= 4
        and _NAME_END.search(name) is not None
        and not is_surname(name[:-1])
        and not is_surname(name)
    )


def _japanese_suffix(text: str) -> tuple[str, str] | None:
    if _NOT_A_ROLE.search(text):
        return None
    # The longest run of role words that leaves a whole name: 佐藤優作|著, not 佐藤優|作著.
    for cut in range(max(2, len(text) - 24), len(text)):
        name, role = text[:cut], text[cut:]
        if _WHOLE.fullmatch(role) and len(name.strip("[] ,")) >= 2:
            # 石原作 and 藤原著 are not 石|原作 and 藤|原著; nor is 小笠|原著.
            if role[0] == "原" and is_long_surname(name + "原"):
                continue
            if _CERTAIN.match(role) or _ends_a_name(name, role):
                return name, role
    return None


def starts_with_role(text: str) -> bool:
    """Whether its first word is a role and no more."""
    return _ROLE_FIRST.match(text) is not None


def may_have_role(text: str) -> bool:
    """A quick test that spares most names the slower ones."""
    return len(text) <= _LONGEST and not ROLE_LETTERS.isdisjoint(text) and bool(_ANY_SET_OFF.search(text))


def _may_be_given_name(role: str) -> bool:
    if role in _NEVER_NAMES:
        return False
    return bool(_LIKE_A_GIVEN_NAME.fullmatch(role) or bearers(role, "given"))


def _may_end_name(name: str, role: str, *, is_marked: bool) -> bool:
    """Whether the word could be a given name or its end: 中川 さく, 幸田／文, 秋吉 文絵, 吉 田 耕 作."""
    words = re.split(r"[\s,，]+", name)
    if name.endswith((",", "，")):
        return True  # a given name or an occupation, in a heading
    if not (has_japanese(name) and _may_be_given_name(role)):
        return False
    if len(words) > 1:
        return len(words[0]) == len(words[-1]) == len(role) == 1
    if len(name) < 3 and not is_marked:
        return True
    if has_kanji(name):
        is_unknown = len(name) == 3 and not is_marked and not is_full_name(name)
        return is_unknown or bool(bearers(name, "surname")) or is_long_surname(name)
    return bearers(name, "surname") >= (_USUAL if has_kanji(role) and is_marked else 1)


def role_after(text: str) -> tuple[str, str] | None:
    """The name and the role, where a space or a mark sets one off behind it: 甲／著, 甲 さく・え, 甲 [ほか] 編."""
    found = _SET_OFF_AFTER.fullmatch(text) if may_have_role(text) else None
    if found is None:
        return None
    name, mark, role = found.groups()
    is_bracketed = text[found.start(3) - 1] in "[［〔(（【"
    is_marked = bool(mark.strip(" \u3000・"))
    if _ROLES_ALONE.fullmatch(name) or (not is_bracketed and _may_end_name(name, role, is_marked=is_marked)):
        return None
    if mark == "・" and (attached := _japanese_suffix(text)) and len(attached[0]) < len(name):
        return attached  # 甲作・絵
    return name.rstrip(" /／"), role


def role_before(text: str) -> tuple[str, str] | None:
    """The name and the role, in 文：甲 or え・乙. 文 在寅 and 作 太郎 are names."""
    found = _SET_OFF_BEFORE.fullmatch(text) if may_have_role(text) else None
    if found is None or starts_with_role(found[3]):
        return None
    role, mark, name = found.groups()
    is_short = len(name) < 3 or (len(name) < 5 and _may_be_given_name(role) and not is_full_name(name))
    may_be_surname = mark.isspace() and (is_short or (not has_kanji(role) and len(name) < 4))
    return None if may_be_surname else (name, role)


def sure_role(text: str) -> tuple[str, str]:
    """As `split_role`, for a text that is more likely a bare name: the role is set off, or can be nothing else.
    宇野まり絵 keeps its 絵, and 津軽 信著 his 著."""
    if not may_have_role(text):
        return text, ""
    if set_off := role_after(text) or role_before(text):
        return set_off
    name, role = _japanese_suffix(text) or (text, "")
    if not role or name.endswith((" ", "/", "／")) or is_full_name(text.replace(",", "")):
        return text, ""
    if len(role) == 1 and re.fullmatch(r"\w+[,\s]+\w", name):
        return text, ""
    is_sure = _PLAIN_ROLE.match(role) or (is_kana(name) and len(name) > 5 and " " not in name)
    return (name, role) if is_sure else (text, "")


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


def split_role(statement: str) -> tuple[str, str]:
    """The names and their role, from one statement with half-width brackets. The role may be empty."""
    text = statement.strip()
    if found := _BY.match(text.removeprefix("[")):
        return text.removeprefix("[")[found.end() :], (found[1] or found[2]).replace("]", "")
    if found := _AFTER.search(text):
        return text[: found.start()], found[1]
    if set_off := role_after(text) or role_before(text):
        return _OTHERS.sub("", set_off[0]), set_off[1]
    if (found := _PREFIX.match(text)) and len(text) - found.end() >= (3 if found[3] else 2):
        return text[found.end() :], found[1] or found[2] or found[3]
    if (found := _OTHERS.search(text)) and "[" in found[0]:
        return text[: found.start()], re.sub(r"[\[\]]", "", text[found.end() :]).strip() or "ほか"
    if (found := _BRACKETED.search(text)) and found.start():
        supplied = text.endswith("]") and found[1] and len(text[: found.start()].strip("[]")) > 2
        if _WHOLE.fullmatch(found[2]) or (supplied and re.fullmatch(f"[{KANJI}{KATAKANA}・]+", found[2])):
            return text[: found.start()], found[2]
    names, role = _japanese_suffix(text.removesuffix("]")) or (text, "")
    if names.endswith(("/", "／")) and _may_end_name(names[:-1], role, is_marked=True):
        return text, ""
    without_others = _OTHERS.sub("", re.sub(f"(?<=[{KANJI}]{{4}})等$", "", names) if role else names)
    return without_others, role or ("ほか" if without_others != names else "")
