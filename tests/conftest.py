import os

import pytest
from hypothesis import HealthCheck, settings

from authority_desk.messages import set_language

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    """Every test starts in English, with settings, logs and the default file in a folder of its own."""
    monkeypatch.setenv("AUTHORITY_DESK_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("AUTHORITY_DESK_LANG", "en")
    set_language("en")
