import pytest

from authority_desk.gui.shell.input_method import settings_for_fcitx

WHEEL = ["libcomposeplatforminputcontextplugin.so", "libibusplatforminputcontextplugin.so"]


@pytest.mark.parametrize(
    ("environment", "plugins", "module"),
    [
        ({"QT_IM_MODULE": "fcitx"}, WHEEL, "ibus"),
        ({"XMODIFIERS": "@im=fcitx"}, WHEEL, "ibus"),
        ({"QT_IM_MODULE": "fcitx", "WAYLAND_DISPLAY": "wayland-0"}, WHEEL, "ibus"),
        ({"XMODIFIERS": "@im=fcitx", "WAYLAND_DISPLAY": "wayland-0"}, WHEEL, None),
        ({"QT_IM_MODULE": "fcitx"}, [*WHEEL, "libfcitx5platforminputcontextplugin.so"], None),
        ({"QT_IM_MODULE": "ibus"}, WHEEL, None),
        ({}, WHEEL, None),
    ],
)
def test_fcitx_is_reached_through_ibus_only_where_qt_has_no_other_way(environment, plugins, module):
    assert settings_for_fcitx(environment, plugins).get("QT_IM_MODULE") == module
