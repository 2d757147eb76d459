"""The tab on which a table's columns are checked, with real sources and settings."""

import pytest
from PySide6.QtWidgets import QApplication

from authority_desk.formats.source import Source
from authority_desk.gui.exchange.reading_choices import ReadingChoices
from authority_desk.home import Settings

CONTACTS = "会社名,氏名,電話\n株式会社波,浜 渚,03-0000-0000\n"


@pytest.fixture
def read(desk, tmp_path):
    """Reads a table again whenever the choices change, as the import dialog does."""

    def start(content):
        (path := tmp_path / "a.csv").write_text(content, encoding="utf-8")
        choices, sources = ReadingChoices(Settings()), []

        def reopen():
            sources.append(Source(path, choices.options))
            choices.show_source(sources[-1])

        choices.changed.connect(reopen)
        reopen()
        QApplication.processEvents()
        return choices, lambda: next(sources[-1].items()).record.hdng

    return start


def choose(choices, at, role):
    box = choices.columns.boxes[at]
    box.setCurrentIndex(box.findData(role))


def test_a_doubt_is_asked_and_its_answer_settles_the_other_columns(read):
    choices, heading = read(CONTACTS)
    tab = choices.columns
    assert (choices.has_questions, heading()) == (True, "浜, 渚")
    assert "set “会社名” to “Name of a body”" in tab.questions.text()
    assert [tab.grid.horizontalHeaderItem(at).text() for at in range(3)] == ["? 会社名", "? 氏名", "電話"]
    assert "電話" in tab.private.text()
    choose(choices, 0, "body")
    assert (choices.has_questions, heading(), tab.questions.text()) == (False, "株式会社波", "")
    assert [box.currentData() for box in tab.boxes] == ["body", "keep", "keep"]


def test_a_mapping_is_remembered_for_the_same_heads_until_it_is_reset(read):
    choices, _ = read(CONTACTS)
    choose(choices, 0, "body")
    assert read(CONTACTS)[1]() == "浜, 渚"  # not until the import is accepted
    choices.remember()
    assert read(CONTACTS.replace("電話", "備考"))[1]() == "浜, 渚"
    choices, heading = read(CONTACTS.replace("株式会社波", "磯商事"))
    assert (heading(), choices.has_questions, choices.columns.recalled.isHidden()) == ("磯商事", False, False)
    choices.columns.reset_button.click()
    assert (heading(), choices.columns.recalled.isHidden()) == ("浜, 渚", True)
    choices.remember()
    assert read(CONTACTS)[1]() == "浜, 渚"
