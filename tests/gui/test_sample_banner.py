"""The sample is marked, and never stands in for the user's own file."""

import pytest
from PySide6.QtWidgets import QApplication

from authority_desk.gui.shell.launcher import Launcher
from authority_desk.home import Settings, default_file, sample_path
from authority_desk.store.opening import open_store

BANNER = "This is the sample"


def start_again(desk, path=None):
    desk.kill()
    desk.launcher = Launcher(QApplication.instance())
    desk.launcher.start(path)
    desk.wait_until(lambda: desk.window)
    desk.settle()


def test_the_next_start_opens_the_users_own_file(desk):
    assert BANNER not in desk.shown()
    desk.menu("sample")
    desk.wait_until(lambda: desk.shown_path == sample_path())
    assert BANNER in desk.shown()
    start_again(desk)
    assert desk.shown_path == desk.path and BANNER not in desk.shown()


def test_the_sample_is_marked_under_any_name_and_leads_back(desk, monkeypatch):
    open_store(sample_path()).close()
    monkeypatch.chdir(sample_path().parent)
    start_again(desk, sample_path().relative_to(sample_path().parent))
    assert BANNER in desk.shown()
    desk.click("Back to t.db")
    assert desk.shown_path == desk.path


@pytest.mark.parametrize("has_own_file", [True, False])
def test_settings_that_name_the_sample_first_are_passed_over(desk, has_own_file):
    open_store(sample_path()).close()
    desk.kill()
    Settings().set("recent", [str(sample_path()), *[str(desk.path)] * has_own_file])
    start_again(desk)
    assert desk.shown_path == (desk.path if has_own_file else default_file())


def test_a_file_of_the_users_that_is_called_sample_is_not_marked(desk, tmp_path):
    start_again(desk, tmp_path / "sample.db")
    start_again(desk)
    assert desk.shown_path == tmp_path / "sample.db" and BANNER not in desk.shown()
