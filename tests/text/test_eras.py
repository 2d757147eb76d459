import pytest

from authority_desk.text.eras import eras, western_year
from authority_desk.text.numerals import to_int


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("十二", 12),
        ("一九三〇", 1930),
        ("元", 1),
        ("１９３０", 1930),
        ("千九百三十", 1930),
        ("廿三", 23),
        ("二十", 20),
        ("", None),
        ("十十", None),
        ("²", None),
        ("三郎", None),
    ],
)
def test_numerals(text, value):
    assert to_int(text) == value


@pytest.mark.parametrize(
    "text",
    [
        "昭和5",
        "S5",
        "s5",
        "S.5",
        "S5.3.1",
        "Ｓ０５／３／１",
        "昭5",
        "㍼5年",
        "昭和五年三月一日",
        "一九三〇",
        "１９３０年",
        "1930-05-03",
        "1930/5/3",
        "19300503",
        "西暦1930年",
        "昭和5(1930)年",
        "1930年(昭和5年)3月1日生",
        "千九百三十年",
        " 昭和 5 年 ",
        "1930- 05-03",
        "1930-05--03",
    ],
)
def test_every_spelling_of_a_year(text):
    assert western_year(text) == (1930, None)


@pytest.mark.parametrize(
    ("text", "year"),
    [
        ("令和元年", 2019),
        ("大化元年", 645),
        ("天保十二年", 1841),
        ("天保元年", 1830),
        ("安政元", 1854),
        ("元和元年", 1615),
        ("元禄十五年", 1702),
        ("慶應3", 1867),
        ("天平勝宝4", 752),
        ("寛正元", 1460),
        ("長和元", 1012),
        ("天応元", 781),
        ("明治元", 1868),
        ("慶応4", 1868),
        ("昭和64", 1989),
        ("建武5", 1338),
        ("万延元年", 1860),
    ],
)
def test_eras(text, year):
    assert western_year(text).year == year


@pytest.mark.parametrize(
    "text", ["昭和99", "昭和0", "天保16", "光文2", "元", "", "1930-1995", "不詳", "12345"]
)
def test_what_is_no_year(text):
    assert western_year(text) is None


def test_the_end_of_a_lunisolar_year_draws_a_caution():
    assert "1842" in western_year("天保十二年").caution.en
    assert western_year("天保12年12月20日").caution
    assert not western_year("天保12年3月1日").caution
    assert not western_year("明治6年").caution
    assert not western_year("1841").caution


def test_every_year_from_701_has_an_era():
    covered = {year for first, last in eras().values() for year in range(first, last + 1)}
    assert covered >= set(range(701, 2026))
