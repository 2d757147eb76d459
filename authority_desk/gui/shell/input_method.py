"""Reaching Fcitx, for which PySide6's Linux wheel has no plug-in. Fcitx 5 also answers as IBus, for which it has."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QLibraryInfo


def settings_for_fcitx(environment: Mapping[str, str], plugins: list[str]) -> dict[str, str]:
    """Empty where Qt can reach the user's input method as it is."""
    asked = environment.get("QT_IM_MODULES") or environment.get("QT_IM_MODULE", "")
    if environment.get("WAYLAND_DISPLAY") and (not asked or "wayland" in asked):
        return {}  # the compositor passes the text on
    uses_fcitx = "fcitx" in asked or (asked in ("", "xim") and "fcitx" in environment.get("XMODIFIERS", ""))
    if not uses_fcitx or any("fcitx" in plugin for plugin in plugins):
        return {}
    # Without the portal, Qt looks for an installed ibus-daemon and gives up.
    return {"QT_IM_MODULE": "ibus", "QT_IM_MODULES": "ibus", "IBUS_USE_PORTAL": "1"}


def reach_input_method() -> None:
    """Before the application is made."""
    if sys.platform == "linux":
        folder = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforminputcontexts")
        os.environ.update(settings_for_fcitx(os.environ, [file.name for file in folder.glob("*")]))
