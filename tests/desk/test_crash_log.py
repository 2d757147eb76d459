from authority_desk.desk.crash_log import log_crash
from authority_desk.home import home_folder
from tests.desk.cabinet import HAMA


def test_the_log_says_where_and_holds_no_record_text():
    try:
        {}[HAMA]
    except KeyError as error:
        message = log_crash(error)
    path = home_folder() / "errors.log"
    log = path.read_text(encoding="utf-8")
    assert "KeyError" in log and "test_crash_log.py:8" in log and str(path) in message.ja
    assert "渚" not in log + message.en + message.ja
