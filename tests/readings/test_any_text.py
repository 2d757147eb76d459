import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from authority_desk.readings.analysers import kakasi_reading
from authority_desk.readings.candidates import SOURCE_LABELS
from authority_desk.readings.reader import LONGEST_TEXT, suggest, suggest_part
from authority_desk.readings.tables import shipped_lexicon

PIECES = [
    *"山田髙﨑𠮷𪚥々〆ヶゝゞーはへをゐっアヴｶﾞ一十万〇代目世女の尼AZ19 　,，、.()-|<>・\t\n\x00\ud800\U000e0100\u3099",
    *["天皇", "日本", "太郎", " -- ", "1950-", "9代目", "||", "(株)", "研究所"],
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=12)
KINDS = st.sampled_from(["p", "f", "c", "m", "title"])


@settings(max_examples=400, deadline=None)
@given(TEXTS, KINDS)
@example("・", "p")
@example("山" * LONGEST_TEXT, "p")
def test_any_text_gives_sound_candidates(text, kind):
    found = suggest(text, kind)
    assert len({candidate.reading for candidate in found}) == len(found) <= 5
    scores = [candidate.score for candidate in found]
    assert scores == sorted(scores, reverse=True)
    assert 0 <= sum(scores) <= 1.000001
    for candidate in found + suggest_part(text, "given"):
        assert candidate.reading.strip()
        assert set(candidate.sources) <= SOURCE_LABELS.keys()
        assert not re.search("[ぁ-ゖヂヅヲヰヱｦ-ﾟ]", candidate.reading)
    assert all(candidate.name for candidate in suggest(text))


@settings(max_examples=100, deadline=None)
@given(st.text("山田髙𠮷𪚥子々あアの研究", min_size=1, max_size=8), KINDS)
def test_no_character_is_lost(text, kind):
    found = suggest(text, kind)
    assert found
    for candidate in found:
        assert candidate.name.replace(", ", "") == text
        assert candidate.reading.count("𪚥") >= text.count("𪚥")


@pytest.mark.parametrize("text", ["髙村薫", "山﨑豊子", "𠮷田茂", "大辻\U000e0100"])
def test_pykakasi_has_no_vote_where_it_drops_or_repeats(text):
    assert kakasi_reading(text) == ("", 0)


@pytest.mark.parametrize("text", ["", " \n", ",", "あ" * (LONGEST_TEXT + 1)])
def test_what_cannot_be_a_name_has_no_candidates(text):
    assert suggest(text) == []


def test_threads_get_the_same_answers():
    names = [
        surname + given for surname in ("青木", "石川", "上野", "遠藤") for given in ("健", "幸子", "正義")
    ]
    fresh = replace(shipped_lexicon())
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda name: suggest(name, lexicon=fresh), names)) == list(map(suggest, names))


def test_importing_the_reader_loads_no_dictionary():
    code = "import sys, authority_desk.readings.reader; print({'pykakasi', 'sudachipy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
