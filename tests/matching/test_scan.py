import subprocess
import sys
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from authority_desk.matching.keys import keyed
from authority_desk.matching.scan import best_survivor, clusters, member_ids, safe_groups
from authority_desk.matching.score import Match, Verdict, compare
from authority_desk.records.record import Identifier, Record, SeeAlso
from authority_desk.store import duplicates
from authority_desk.store.peers import StoredSurroundings
from tests.matching.scanning import file_of, numbered, scan


def people(*headings):
    return numbered(Record(heading, "p") for heading in headings)


def by_id(records):
    return {record.id: record for record in records}


def all_matches(records):
    """Of every pair, whether or not it shares a key."""
    with file_of(Record(each.hdng, each.type) for each in records) as store:
        counted = StoredSurroundings(store)
        return [match for a, b in combinations(records, 2) if (match := compare(a, b, counted))]


def candidate_pairs(records):
    """Those that the scan compares."""
    pairs = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(duplicates, "compare", lambda a, b, _: pairs.append((a, b)))
        scan(records)
    return pairs


def test_an_ordinary_record_has_few_keys_and_needs_no_dictionary():
    record = Record(
        "夏目, 漱石||ナツメ, ソウセキ", "p", see_from=("Natsume, Soseki", "夏目, 金之助||ナツメ, キンノスケ")
    )
    assert len({each[:2] for each in keyed(record)}) == 4
    heavy = {"rapidfuzz", "pykakasi", "lark"}
    code = f"import sys, authority_desk.matching.keys; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_homophones_and_namesakes_of_other_years_are_never_paired():
    block = people(
        *(f"佐藤, {given}, {year}-||サトウ, ヒロシ" for given in "博弘宏浩" for year in (1930, 1950))
    )
    pairs = list(candidate_pairs(block))
    assert all(a.heading.years == b.heading.years for a, b in pairs)
    assert scan(block) == []


def test_a_crowd_gives_few_pairs_and_still_yields_its_duplicates():
    crowd = [f"佐藤, {chr(0x4E00 + n % 97)}, {1850 + n % 150}-||サトウ, ヒロシ" for n in range(600)]
    crowd += [f"佐藤, 博, {1850 + n % 150}- 職{chr(0x5000 + n)}||サトウ, ヒロシ" for n in range(600)]
    block = people(*crowd, "佐藤, 博(1850- 職倀)||サトウ, ヒロシ")
    pairs = list(candidate_pairs(block))
    assert len(pairs) < 12 * len(block)
    assert (block[600], block[-1]) in pairs


def test_a_crowd_of_alike_names_in_kana_gives_few_pairs_and_still_yields_its_duplicates():
    vowels = product("カキクコ", "サシスソ", "タチツト")
    block = people(*(f"{''.join(each)}ン, アンナ" for each in vowels), "カーサタン, アンナ")
    pairs = candidate_pairs(block)
    assert len(pairs) < 6 * len(block)
    assert (block[0], block[-1]) in pairs


def test_many_copies_are_chained_into_one_group():
    copies = people(*["夏目, 漱石, 1867-1916||ナツメ, ソウセキ"] * 200)
    matches = scan(copies)
    assert len(matches) < 5 * len(copies)
    assert safe_groups(matches, by_id(copies)) == [copies]


def test_a_name_that_fits_two_namesakes_is_only_possible():
    records = people(
        "額田, 宏, 1943-||ヌカダ, ヒロシ", "額田, 博, 1943-||ヌカダ, ヒロシ", "ぬかだ, ひろし, 1943-"
    )
    assert [match.verdict for match in all_matches(records)] == ["same", "same"]
    assert safe_groups(all_matches(records), by_id(records)) == []
    assert [(m.verdict, m.reasons[-1].code) for m in scan(records)] == [("possible", "ambiguous")] * 2


def test_a_chain_never_merges_records_that_are_told_apart():
    name = "額田, 六福, 1890-"
    ends = [
        ({"identifiers": (Identifier("ndl", "1"),)}, {"identifiers": (Identifier("ndl", "2"),)}),
        ({"see_also": (SeeAlso(name, "C"),)}, {}),
        ({"date": "1890-1948"}, {"date": "1890-1970"}),
    ]
    for first, last in ends:
        records = [
            Record(name, "p", id="A", **first),
            Record(name, "p", id="B"),
            Record(name, "p", id="C", **last),
        ]
        assert safe_groups(all_matches(records), by_id(records)) == []


def test_clusters_are_strongest_first():
    pairs = [("a", "b", 0.5), ("x", "y", 0.7), ("c", "d", 0.6), ("b", "c", 0.9)]
    found = clusters(Match(a, b, Verdict.POSSIBLE, score, ()) for a, b, score in pairs)
    assert [[match.score for match in cluster] for cluster in found] == [[0.9, 0.6, 0.5], [0.7]]
    assert member_ids(found[0]) == ["b", "c", "d", "a"]


def test_the_survivor_has_an_nii_id_or_else_is_the_fuller():
    nii = Record("夏目, 漱石", id="DA00000011")
    bare = Record("夏目, 漱石", id="LA00000011")
    full = Record("夏目, 漱石", notes=("a",), id="LA00000022")
    assert best_survivor([full, bare, nii]) is nii
    assert best_survivor([bare, full]) is full


NAMES = [
    "額田, 正臣",
    "額田, 政臣",
    "額田正臣",
    "額田, まさおみ",
    "ヌカダ, マサオミ",
    "Nukada, Masaomi",
    "Nukada, Masaomi J.",
]
HEADINGS = st.tuples(
    st.sampled_from(NAMES),
    st.sampled_from(["", ", 1890-", ", 1891-", ", 1890-1948", ", 1893-1948", ", -1948", ", 1950-"]),
    st.sampled_from(["", "||ヌカダ, マサオミ", "||ヌカタ, マサオミ"]),
).map("".join)


@settings(max_examples=60)
@given(st.lists(HEADINGS, min_size=2, max_size=5))
def test_keys_and_blocks_lose_no_match_of_a_small_file(headings):
    records = people(*headings)
    assert {(m.a, m.b) for m in scan(records)} == {(m.a, m.b) for m in all_matches(records)}


ODD = st.text("田李アーの이 aZ.,・(）|-19世代第回:株々\U000e0100", max_size=10)


@settings(max_examples=80)
@given(ODD, ODD, ODD, st.sampled_from(["p", "f", "c", "m", ""]), st.booleans())
def test_any_text_can_be_matched(start, first, second, kind, is_title):
    records = [
        Record(start + end, kind, end, end, (start,), (SeeAlso(end),), (f"旧姓:{end}",), is_title=is_title)
        for end in (first, second, first)
    ]
    assert all(0 < match.score <= 1 for match in scan(records))
