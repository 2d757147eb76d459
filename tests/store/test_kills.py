from tools.kill_runs import kill_runs


def test_a_killed_operation_is_wholly_there_or_wholly_absent(tmp_path):
    tally, faults = kill_runs(tmp_path, runs=4, size=120, seed=1)
    assert (tally.total(), faults) == (4, [])
