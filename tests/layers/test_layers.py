"""The model's layers know one another one way only."""
from pathlib import Path

import pytest

from layers import find_faults

MODEL = {
    "disk/image.h": "",
    "edit/edit.h": "",
    "edit/edit.c": "void\nplatter_edit_begin (void)\n{\n}\n",
    "formats/common/dump.h": "",
    "formats/acorn/ssd.h": "",
    "formats/acorn/ssd.c": "const PlatterContainer platter_container_ssd = { 0 };\n",
}


def faults_with(folder, path, text):
    for name, content in {**MODEL, path: text}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content)
    return list(find_faults(folder))


def test_the_model():
    model = Path(__file__).parents[2] / "model"
    assert any(model.rglob("*.c")) and list(find_faults(model)) == []


@pytest.mark.parametrize("path, text", [
    ("disk/a.c", '#include "edit/edit.h"'),
    ("disk/a.c", '#include "../edit/edit.h"'),
    ("disk/a.c", "  platter_edit_begin ();"),
    ("formats/commodore/a.c", '#include "formats/acorn/ssd.h"'),
    ("formats/common/a.c", '#include "formats/acorn/ssd.h"'),
    ("edit/a.c", "  use (&platter_container_ssd);"),
    ("other/a.c", ""),
])
def test_forbidden(tmp_path, path, text):
    assert [fault.split()[0] for fault in faults_with(tmp_path, path, text)] == [path]


@pytest.mark.parametrize("path, text", [
    ("edit/a.c", '#include "disk/image.h"'),
    ("formats/commodore/a.c", '#include "formats/common/dump.h"'),
    ("registry/a.c", "  use (&platter_container_ssd);"),
])
def test_allowed(tmp_path, path, text):
    assert faults_with(tmp_path, path, text) == []
