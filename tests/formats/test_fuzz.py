from itertools import islice

import pytest

from tools.fuzz import TARGETS, cases


@pytest.mark.parametrize("target", TARGETS)
def test_damaged_input_gives_records_or_a_refusal(target, tmp_path):
    assert [fault for fault in islice(cases(target, 0, tmp_path), 30) if fault] == []
