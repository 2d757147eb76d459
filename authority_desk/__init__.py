"""Authority Desk. The public API is in docs/python.md and docs/scripting.md; every other name is internal."""

from typing import TYPE_CHECKING

from authority_desk.version import __version__

if TYPE_CHECKING:
    from authority_desk.desk.api import Desk
    from authority_desk.messages import Refusal
    from authority_desk.records.record import Record

__all__ = ["Desk", "Record", "Refusal", "__version__"]


def __getattr__(name: str) -> object:
    """Loaded on first use: every module of the program passes through here, and most need none of these."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from authority_desk.desk.api import Desk
    from authority_desk.messages import Refusal
    from authority_desk.records.record import Record

    return {"Desk": Desk, "Record": Record, "Refusal": Refusal}[name]
