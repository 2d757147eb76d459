import os
import sqlite3
import sys
import threading
import traceback
from pathlib import Path
from textwrap import dedent

import pytest
from PySide6.QtWidgets import QApplication

from authority_desk.desk.importing import import_file
from authority_desk.formats.source import Source
from authority_desk.store.opening import open_store
from tests.gui.driver import Driver

# Hides the machine's fonts, so that every machine lays out text in the font installed with the program.
os.environ["FONTCONFIG_FILE"] = str(Path(__file__).with_name("no-system-fonts.conf"))

AUTHORS = """
    <DA00000011>
    HDNG:折口, 信夫, 1887-1953||オリクチ, シノブ
    TYPE:p
    DATE:1887-1953
    NOTE:「古代研究」による

    <DA00000022>
    HDNG:釈, 迢空, 1887-1953||シャク, チョウクウ
    TYPE:p
    DATE:1887-1953
    NOTE:「海やまのあひだ」による

    <DA00000033>
    HDNG:芥川, 竜之介, 1892-1927||アクタガワ, リュウノスケ
    TYPE:p
    PLACE:東京
    DATE:1892-1927
    NOTE:「羅生門」による

    <DA00000044>
    HDNG:芥川, 龍之介(1892-1927)||アクタガワ, リュウノスケ
    TYPE:p
    PLACE:東京都
    SF:澄江堂主人||チョウコウドウ シュジン
    NOTE:「河童」による
"""


@pytest.fixture(autouse=True)
def no_query_on_the_windows_thread(monkeypatch):
    """Fails a test in which code of the window runs an SQL statement on the main thread. A test itself may."""
    found, connect = [], sqlite3.connect

    def trace(statement):
        if threading.current_thread() is threading.main_thread():
            for frame, line in traceback.walk_stack(sys._getframe()):
                if frame.f_globals.get("__name__", "").startswith("authority_desk.gui"):
                    found.append(f"{frame.f_code.co_filename}:{line}: {statement[:60]}")
                    break

    def watched(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.set_trace_callback(trace)
        return connection

    monkeypatch.setattr(sqlite3, "connect", watched)
    yield found
    assert found == []


@pytest.fixture
def open_desk(qtbot, tmp_path):
    """Opens the window on a file that holds this tagged text, or imports that file."""
    drivers = []

    def open_desk(records=""):
        path = tmp_path / "t.db"
        with open_store(path) as store:
            if isinstance(records, str) and records:
                (tmp_path / "given.txt").write_text(dedent(records), encoding="utf-8")
                import_file(store, Source(tmp_path / "given.txt"))
            elif records:
                import_file(store, Source(records))
        drivers.append(Driver(path))
        return drivers[-1]

    yield open_desk
    for driver in drivers:
        driver.kill()
    QApplication.clipboard().clear()


@pytest.fixture
def desk(open_desk):
    return open_desk(AUTHORS)
