import shutil

import pytest

from authority_desk.desk.quality import reindex
from authority_desk.store.encoding import row_number
from authority_desk.store.opening import open_store
from authority_desk.store.verify import verify
from tests.fixtures.make_format_1 import HERE

PERSON, BODY, TITLE = map(row_number, ("DA00089161", "DA0304459X", "EA00008747"))


@pytest.fixture
def store(tmp_path):
    with open_store(shutil.copyfile(HERE / "format-1.db", tmp_path / "t.db")) as opened:
        yield opened


@pytest.mark.parametrize(
    ("planted", "said"),
    [
        (f"DELETE FROM records WHERE number = {BODY}", "lacks a record at one end"),
        (f"INSERT INTO links VALUES ({PERSON}, {TITLE}, 'saf')", "a name and a uniform title"),
        (f"INSERT INTO redirects VALUES ({PERSON}, 'DA0304459X')", "both a record and a merged ID"),
        (f"INSERT INTO redirects VALUES ({row_number('DA02864758')}, 'DA02864758')", "circle"),
        ("UPDATE redirects SET value = 'x'", "to no ID"),
        (f"UPDATE records SET value = '{{' WHERE number = {PERSON}", "DA00089161 cannot be read"),
        (
            "UPDATE journal SET before = '[]' WHERE entity = 'records' AND before IS NOT NULL",
            "of the history",
        ),
        ("UPDATE changes SET at = 'x'", "is damaged"),
        ("DROP TABLE names", "is damaged"),
        ("UPDATE works SET value = '{}'", "catalogue cannot be read"),
    ],
)
def test_a_fault_in_the_data_is_named(store, planted, said):
    store.run(planted)
    assert any(said in fault.en for fault in verify(store))


@pytest.mark.parametrize(
    "planted",
    [
        "UPDATE records SET value = replace(value, 'アサコ', 'トモコ')",
        "UPDATE meta SET value = 1 WHERE name = 'count'",
        "INSERT INTO substrings (substrings) VALUES ('delete-all')",
        "UPDATE precedents SET count = count + 1",
        *(
            f"DELETE FROM {table} WHERE record_number = {PERSON}"
            for table in ("entries", "names", "lookups", "work_headings")
        ),
    ],
)
def test_a_fault_in_the_index_is_found_and_a_rebuild_mends_it(store, planted):
    store.run(planted)
    assert any("--reindex" in fault.en for fault in verify(store))
    reindex(store)
    assert verify(store) == []
