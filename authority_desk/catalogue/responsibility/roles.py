"""Role words in a statement of responsibility, and telling them from the end of a name."""

import re

from authority_desk.rules.name_words import is_long_surname, is_surname
from authority_desk.rules.role_words import ROLE
from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA

# These also end given names (耕作, 博文, 千絵) and common words.
_DOUBTFUL = "作文絵詩曲歌選書唄"
_ANY = f"(?:{ROLE}|共作|[{_DOUBTFUL}])"
_JOINT = "[・･·]"
_PHRASE = rf"{_ANY}(?:{_JOINT}?{_ANY}){{0,5}}"
_WHOLE = re.compile(_PHRASE)
_CERTAIN = re.compile(rf"{ROLE}|共作|[{_DOUBTFUL}]{_JOINT}")
_PREFIX = re.compile(rf"({_PHRASE})\s*[:：=＝/／]\s*|({_PHRASE}){_JOINT}(?!{_ANY})|((?=\S\S){_PHRASE})\s+")
_IN_KANA = re.compile(r"(?<=\S{3})\s+((?:さく|ぶん|やく|え)(?:・(?:さく|ぶん|やく|え))*)$")  # picture books
_OTHERS = re.compile(r"\s*\[(?:ほか|他)\]?\s*|(?<=...)\s*(?:ほか|他)(?=\s*\]?\s*$)")
_BRACKETED = re.compile(r"(\s*)[\[(]([^\[\]()]+)[\])]$")
_KANA_END = re.compile(f"[{HIRAGANA}{KATAKANA}A-Za-z]$")
_NAME_END = re.compile(f"[{KANJI}]$")
# Words that end in a role's character, and are the end of a body's name.
_NOT_A_ROLE = re.compile(
    "(映画|計画|動画|版画|絵画|録画|参画|区画|[受発]注|叢書|図書|文書|全書|新書|白書|^..写真|^..企画)$"
)

_ENGLISH = (
    "edit(?:ed|ors?)|eds?|authors?|writ(?:ten|er)|compil(?:ed|ers?)|translat(?:ed|ions?|ors?)|trans|tr"
    "|illustrat(?:ed|ions?|ors?)|photograph(?:s|y|ed|ers?)|introduc(?:ed|tion)|foreword|preface|afterword|notes"
    "|commentary|revised|selected|annotated|adapted|arranged|direct(?:ed|ors?)|produc(?:ed|ers?)|prepared"
    "|composed|conducted|performed|narrated|mixed|music|lyrics|words|text|story|art|drawings|pictures|retold"
    "|contributions?|published|issued|sponsored|supervis(?:ed|ors?)|designed|created"
)
_BY = re.compile(
    rf"((?:.*?\b(?:{_ENGLISH})\b.*?\s)?by|(?:herausgegeben|hrsg\.|übersetzt|bearbeitet) von"
    r"|sous la direction de|(?:traduit|édité) (?:\S+ ){0,2}par|with the assistance of|(?-i:with|par))[\s\]]+"
    rf"|((?:general )?(?:{_ENGLISH}))\s*(?::|(?<=or),|(?<=ors),)\s+",
    re.IGNORECASE,
)
# `Wood, Ed` and `Garfunkel, Art` are names, so a role after a name is in small letters.
_AFTER = re.compile(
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


def at_joints(statement: str) -> list[str]:
    """`甲監修・乙絵` is two statements, while `甲作・絵` and `甲・乙共編` are one."""
    for joint in re.finditer(_JOINT, statement):
        left, right = statement[: joint.start()], statement[joint.end() :]
        goes_on = _WHOLE.fullmatch(re.split(_JOINT, right)[0].strip(" []"))
        if not goes_on and all(split_role(left)) and all(split_role(right)):
            return [left.strip(), *at_joints(right.strip())]
    return [statement]


def split_role(statement: str) -> tuple[str, str]:
    """The names and their role, from one statement with half-width brackets. The role may be empty."""
    text = statement.strip()
    if found := _BY.match(text.removeprefix("[")):
        return text.removeprefix("[")[found.end() :], (found[1] or found[2]).replace("]", "")
    if found := _AFTER.search(text):
        return text[: found.start()], found[1]
    if found := _IN_KANA.search(text):
        return text[: found.start()], found[1]
    if (found := _PREFIX.match(text)) and len(text) - found.end() >= (3 if found[3] else 2):
        return text[found.end() :], found[1] or found[2] or found[3]
    if (found := _OTHERS.search(text)) and "[" in found[0]:
        return text[: found.start()], re.sub(r"[\[\]]", "", text[found.end() :]).strip() or "ほか"
    if (found := _BRACKETED.search(text)) and found.start():
        supplied = text.endswith("]") and found[1] and len(text[: found.start()].strip("[]")) > 2
        if _WHOLE.fullmatch(found[2]) or (supplied and re.fullmatch(f"[{KANJI}{KATAKANA}・]+", found[2])):
            return text[: found.start()], found[2]
    names, role = _japanese_suffix(text.removesuffix("]")) or (text, "")
    without_others = _OTHERS.sub("", re.sub(f"(?<=[{KANJI}]{{4}})等$", "", names) if role else names)
    return without_others, role or ("ほか" if without_others != names else "")
