"""A list that is worked through has a window of its own, which stays open beside the editor."""

from collections.abc import Callable
from typing import TypeVar, cast

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from authority_desk.gui.common.context import Context
from authority_desk.gui.widgets.layouts import centre, come_forward
from authority_desk.gui.widgets.type_ahead import keep_keys_for

D = TypeVar("D", bound=QDialog)


def show_side_window(context: Context, make: Callable[[Context], D], name: str) -> D:
    """The one that is open under this name, or else a new one. It is made without a parent."""
    if name not in context.windows:
        made = context.windows[name] = make(context)
        made.setWindowFlags(Qt.WindowType.Window)
        made.finished.connect(lambda: context.windows.pop(name, None))
        centre(made)
    window = cast(D, context.windows[name])
    come_forward(window)
    keep_keys_for(window)
    return window
