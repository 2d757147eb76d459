"""Whether a word such as 作 or 文 is a role, or the end of the name before it.

To cut a real name is far worse than to leave a role, so any doubt goes to the name.
"""

from enum import IntEnum

from authority_desk.readings.known_names import USUAL_SURNAME, bearers, is_full_name, is_known_person
from authority_desk.rules.name_type import is_body
from authority_desk.rules.name_words import is_long_surname
from authority_desk.rules.role_words import PLAIN_ROLE, SET_OFF_ROLE
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import HIRAGANA, KANJI, has_japanese, has_kanji, is_kana

# These also end given names (耕作, 博文, 千絵) and common words.
DOUBTFUL = "作文絵詩曲歌選書唄"
KANA_ROLES = ("さく", "ぶん", "え")
_WORD = deferred(SET_OFF_ROLE)
_PLAIN_ROLE = deferred(PLAIN_ROLE)
_LIKE_A_GIVEN_NAME = deferred(f".|[{DOUBTFUL}画]{{2}}")
_NEVER_NAMES = ("作曲", "作画", "作絵")
_SELDOM_NAMES = ("著", "編", "訳")
_BETWEEN_PERSONS = deferred(rf"[、;&]|(?<=[{KANJI}{HIRAGANA}])[・･·]|[・･·](?=[{KANJI}{HIRAGANA}])")
_BETWEEN_WORDS = deferred(r"[\s,，]+")
_WORD_END = deferred(r"[\s、,・/／]")
_FOREIGN = deferred("[ァ-ヺー・]{3,}")
_HIRAGANA = deferred(f"[{HIRAGANA}]+")
_ENDS_IN_HIRAGANA = deferred(f"[{HIRAGANA}]$")
_CLEARLY = 10  # a surname rules out another only with more than this many times its bearers


class IsRole(IntEnum):
    NO = 0
    LIKELY = 1  # enough where a role is expected, as in a TR
    SURELY = 2


def first_word(role: str) -> str:
    found = _WORD.match(role)
    return found[0] if found else role


def is_known_surname(word: str) -> bool:
    return bool(bearers(word, "surname")) or is_long_surname(word)


def _is_whole(word: str) -> bool:
    """Whether one word is more than a surname."""
    is_long = len(word) >= (4 if has_kanji(word) else 5)
    return not is_known_surname(word) and (is_long or is_full_name(word) or is_known_person(word))


def last_person(names: str) -> list[str]:
    """The words of the last name in a list: 高橋 in `山田 太郎 高橋`, and both words of `山田 太郎`."""
    person: list[str] = []
    words = _BETWEEN_WORDS.split(_BETWEEN_PERSONS.split(names)[-1].strip("[] \u3000"))
    is_spaced_out = all(len(word) == 1 for word in words)
    for word in filter(None, words):
        is_next = len(person) == 2 or (len(person) == 1 and has_japanese(word) and _is_whole(person[0]))
        person = [word] if is_next and not is_spaced_out else [*person, word]
    return person or [""]


def may_be_given_name(role: str) -> bool:
    if role in _NEVER_NAMES or role in _SELDOM_NAMES:
        return False
    return bool(_LIKE_A_GIVEN_NAME.fullmatch(role) or bearers(role, "given"))


def may_end_name(names: str, role: str, *, is_marked: bool) -> bool:
    """Whether a word that is set off could be a given name or its end: 中川 さく, 幸田／文, 中村 著, 吉 田 耕 作."""
    if names.endswith((",", "，")):
        return True  # a given name or an occupation, in a heading
    if not has_japanese(names):
        return False
    words = last_person(names)
    name = words[-1]
    if _FOREIGN.fullmatch(name) and role in ("作", *_SELDOM_NAMES):
        return False  # カフカ 作
    if not may_be_given_name(role):
        is_only_a_role = len(role) > 1 and (first_word(role) != role or _PLAIN_ROLE.fullmatch(role))
        return len(words) == 1 and not (is_marked or is_only_a_role) and is_known_surname(name)
    if len(words) > 1:
        is_spaced_out = len(words[0]) == len(name) == len(role) == 1
        is_divided_again = len(name) == 1 and bearers(name + role, "given") and len(words[0]) == 1
        return is_spaced_out or bool(is_divided_again)
    if len(name) < 3 and not is_marked:
        return True
    if has_kanji(name):
        return is_known_surname(name) or (len(name) == 3 and not is_marked and not _is_whole(name))
    if not is_marked and len(name) < 5:
        return True
    return bearers(name, "surname") >= (USUAL_SURNAME if has_kanji(role) and is_marked else 1)


def may_start_name(role: str, rest: str) -> bool:
    """Whether the role before a space could be the surname of the word after it: 文 在寅, 歌 広場淳."""
    if bearers(role, "surname") or len(role) == 1:
        word = _WORD_END.split(rest)[0]
        is_full = is_full_name(rest) or is_full_name(word)
        is_usual = (
            is_full
            and (len(word) > 3 or (word != rest and is_full_name(rest)))
            and is_known_surname(word[:2])
        )
        is_in_kana = len(word) > 4 and _HIRAGANA.fullmatch(word)
        is_foreign = "・" in rest and not has_kanji(rest)
        is_long = len(word) > 5 or (is_full and not bearers(role, "surname"))
        return not (is_known_person(rest) or is_usual or is_in_kana or is_foreign or is_long)
    if len(rest) < 3 or (not has_kanji(role) and len(rest) < 4):
        return True
    return len(rest) < 5 and may_be_given_name(role) and not is_full_name(rest)


def lacks_given_name(names: str) -> bool:
    words = last_person(names)
    return len(words) == 1 and has_japanese(words[0]) and not _is_whole(words[0])


def _has_long_given_name(words: list[str]) -> bool:
    """A role's character seldom ends a given name that has two before it."""
    if len(words) > 1:
        return len(words[-1]) > 1
    name = words[0]
    return any(
        bearers(name[:cut], "surname") and bearers(name[cut:], "given") for cut in range(1, len(name) - 1)
    )


def _has_short_given_name(words: list[str]) -> bool:
    if len(words) > 1:
        return len(words[-1]) == 1
    name = words[0]
    rivals = (
        bearers(name[:cut], "surname") for cut in range(1, len(name) - 1) if bearers(name[cut:], "given")
    )
    return _CLEARLY * bearers(name[:-1], "surname") >= max([1, *rivals])


def attached_role(names: str, role: str) -> IsRole:
    """How sure it is that `role`, written against the last of the names, is no part of it."""
    words, word = last_person(names), first_word(role)
    name, letters = " ".join(words), "".join(words)
    if not has_japanese(name) or (_FOREIGN.fullmatch(name) and word in _SELDOM_NAMES):
        return IsRole.SURELY
    if is_known_person(name + role[0]) or is_full_name(name + word):
        return IsRole.NO
    is_known, is_surname = is_known_person(name), len(words) == 1 and is_known_surname(name)
    if word in _SELDOM_NAMES:
        may_be_name = is_surname or (word == "著" and _has_short_given_name(words))  # 津軽信著
        is_doubtful = may_be_name and word == role and not (is_known or is_body(name))
        return IsRole.LIKELY if is_doubtful else IsRole.SURELY
    if len(word) > 1 and word not in KANA_ROLES:
        return IsRole.LIKELY if is_surname and not _PLAIN_ROLE.match(word) else IsRole.SURELY
    if is_surname or (len(words) > 1 and bearers(words[-1] + word, "given")):
        return IsRole.NO
    # Almost any given name of two characters makes another with 絵 or え: 美智絵, まり絵.
    is_like_a_name = any(bearers(letters[-size:] + word, "given") for size in (1, 2))
    if word in "絵え" and is_like_a_name:
        return IsRole.NO
    if word in KANA_ROLES and _ENDS_IN_HIRAGANA.search(name) and (word == "え" or not is_known):
        return IsRole.NO
    if is_kana(letters) and len(letters) >= 5:
        return IsRole.SURELY if len(letters) > 5 or word != role or is_known else IsRole.LIKELY
    if _has_long_given_name(words):
        is_sure = (
            is_known or word in ("さく", "ぶん") or (word != role and "/" not in role.replace("／", "/"))
        )
        return IsRole.SURELY if is_sure else IsRole.LIKELY
    if is_like_a_name or (word in "書唄" and not is_known):
        return IsRole.NO
    if word != role and role[len(word)] in "・･·":
        return IsRole.SURELY
    is_long = len(words) == 1 and len(name) >= 4 and not is_known_surname(name[:-1])
    return IsRole.LIKELY if is_long or word not in (*DOUBTFUL, *KANA_ROLES) else IsRole.NO
