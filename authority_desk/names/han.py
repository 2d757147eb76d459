"""Chinese and Korean names: simplified characters, hanja in hangul, and hangul in Latin letters."""

from functools import cache
from itertools import islice, product

from authority_desk.resources import resource

# As search keys have them. A name that starts with one, and has one or two characters more, may be Korean.
KOREAN_SURNAMES = frozenset(
    "金李朴崔鄭姜趙尹張林韓呉徐申権黄安宋柳全洪高文梁孫裵裴曺曹白許劉南沈盧河郭成車朱禹具任羅辛閔兪陳池厳元蔡"
    "千方孔康玄咸卞廉楊辺呂秋魯都蘇慎石宣薛馬吉周延房魏表明奇潘王琴玉陸印孟諸卓秦蒋殷芮慶丁田"
)
CHINESE_SURNAMES = KOREAN_SURNAMES | frozenset(
    "胡何謝唐馮董程袁鄧傅曽彭蕭葉余杜戴夏鐘汪范姚譚廖熊陶賀顧毛邵銭頼荘邱江"
)
_MOST_SPELLINGS = 8

_INITIALS = "g kk n d tt r m b pp s ss  j jj ch k t p h".split(" ")  # noqa: SIM905
_VOWELS = "a ae ya yae eo e yeo ye o wa wae oe yo u wo we wi yu eu ui i".split(" ")  # noqa: SIM905
_FINALS = " k k k n n n t l k m l l l p l m p p t t ng t t k t p t".split(" ")  # noqa: SIM905
_FIRST_SYLLABLE = 0xAC00
# Surnames that their bearers seldom spell by the official system.
_CUSTOMARY = {
    "이": ("lee", "yi"), "박": ("park",), "최": ("choi",), "정": ("jung", "chung"), "임": ("lim",),
    "윤": ("yoon",), "신": ("shin",), "오": ("oh",), "노": ("roh",), "안": ("ahn",), "조": ("cho",),
}  # fmt: skip


def _rows(name: str) -> list[list[str]]:
    lines = resource("data", name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


@cache
def full_forms() -> dict[int, str]:
    """From each simplified character that a search key keeps, such as 华, to its full form."""
    return {ord(other): full for full, others in _rows("simplified-hanzi.tsv") for other in others}


@cache
def _hanja_sounds() -> dict[str, str]:
    sounds: dict[str, str] = {}
    for hangul, characters in _rows("hanja-sounds.tsv"):
        for character in characters:
            sounds[character] = sounds.get(character, "") + hangul
    return sounds


def in_hangul(key: str) -> list[str]:
    """The ways in which Korean may read a search key: 李光洙 gives 리광수 and 이광수."""
    spellings = product(*(_hanja_sounds().get(character, "") for character in key))
    return ["".join(each) for each in islice(spellings, _MOST_SPELLINGS)]


def is_hangul(key: str) -> bool:
    return bool(key) and all("가" <= character <= "힣" for character in key)


def romanised(hangul: str) -> str:
    """Syllable by syllable, in the Revised Romanization."""
    numbers = (ord(syllable) - _FIRST_SYLLABLE for syllable in hangul)
    return "".join(_INITIALS[n // 588] + _VOWELS[n // 28 % 21] + _FINALS[n % 28] for n in numbers)


def latin_spellings(hangul: str) -> list[str]:
    """Of a person's name, whose first syllable is the surname."""
    surnames = (romanised(hangul[0]), *_CUSTOMARY.get(hangul[0], ()))
    given = romanised(hangul[1:])
    return [
        f"{surname} {each}"
        for surname in surnames
        for each in dict.fromkeys((given, given.replace("eo", "u")))
    ]
