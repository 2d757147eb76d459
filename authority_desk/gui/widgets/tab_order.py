"""Tab follows what is on the screen. Qt's own order is that of creation, which rows added later would break."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QTabWidget, QWidget


def _laid_out(layout: QLayout) -> Iterator[QWidget]:
    for item in filter(None, map(layout.itemAt, range(layout.count()))):
        if widget := item.widget():
            yield widget
        elif inner := item.layout():
            yield from _laid_out(inner)


def tab_stops(widget: QWidget) -> Iterator[QWidget]:
    if not (widget.isVisible() and widget.isEnabled()):
        return
    if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not isinstance(widget, QTabWidget):
        yield widget
        return
    if layout := widget.layout():
        children = list(_laid_out(layout))
    else:
        inside = (child for child in widget.children() if isinstance(child, QWidget) and not child.isWindow())
        children = sorted(inside, key=lambda child: (child.y(), child.x()))
    for child in children:
        yield from tab_stops(child)


def move_focus(within: QWidget, *, forward: bool) -> bool:
    """False if the focus is not on one of the stops."""
    stops, focused = list(tab_stops(within)), within.window().focusWidget()
    if focused not in stops:
        return False
    reason = Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason
    stops[(stops.index(focused) + (1 if forward else -1)) % len(stops)].setFocus(reason)
    return True
