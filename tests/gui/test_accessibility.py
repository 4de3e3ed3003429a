"""What a screen reader hears, with nothing but the keyboard."""
import os
import re
import subprocess
import time

import pyatspi
import pytest

BUILD = os.environ["PLATTER_BUILD"]
CONTROLS = {"button", "push button", "toggle button", "combo box", "text", "entry", "list item", "table row"}


def walk(node):
    yield node
    for child in node:
        if child:
            yield from walk(child)


def nodes():
    return [node for application in pyatspi.Registry.getDesktop(0) for node in walk(application)]


def wait_for(*words):
    deadline = time.monotonic() + 30
    while not any(all(word in node.name for word in words) for node in nodes()):
        assert time.monotonic() < deadline, [node.name for node in nodes()]
        time.sleep(0.1)


def press(*keys):
    subprocess.run(["xdotool", "mousemove", "900", "20", "key", "--delay", "100", *keys], check=True)


def tab_to(name):
    for _ in range(40):
        if any(name in node.name and node.getState().contains(pyatspi.STATE_FOCUSED) for node in nodes()):
            return
        press("Tab")
    pytest.fail(f"Tab never reaches {name}")


@pytest.fixture(scope="module", autouse=True)
def window():
    command = [f"{BUILD}/app/gui/platter", f"{BUILD}/data/samples/lighthouse.fsd"]
    with subprocess.Popen(command, env=dict(os.environ, G_DEBUG="fatal-warnings")) as process:
        try:
            wait_for("Sector map")
            subprocess.run("xdotool search --sync --onlyvisible --name lighthouse windowfocus --sync".split(), check=True)
            yield
            assert process.poll() is None
        finally:
            process.terminate()


def test_rows_say_their_name_and_health():
    wait_for("$.LEVEL2", "Suspect")


def test_map_and_bytes_say_where_they_are():
    press("F8")
    wait_for("Sector map", "Track 15, sector 7", "Data CRC error")
    tab_to("Sector map")
    press("Right")
    wait_for("Sector map", "Track 15, sector 8", "Good")
    tab_to("Bytes of")
    press("Right", "Right")
    wait_for("Track 15, sector 8", "At 2", "Good")


def test_every_control_has_a_name():
    press("F8", "ctrl+u", "ctrl+f")
    wait_for("Undo")
    # GTK falls back on the type's name. A table's header row and the search entry's GtkImage are its own.
    unnamed = [(node.getRoleName(), node.name, node.parent.name) for node in nodes()
               if node.getRoleName() in CONTROLS and node.parent.getRoleName() != "tree table"
               and re.fullmatch(r"|(Gtk(?!Image)|Adw)\w+", node.name)]
    assert unnamed == []
