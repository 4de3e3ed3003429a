#!/usr/bin/env python3
"""usage: layers.py MODEL

Fails if a file of the model includes a header, or uses a function or table, of a layer that it must not know.
"""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Each may use itself and those before it.
LAYERS = ["base", "disk", "codec", "formats", "registry", "analysis", "io", "edit", "services", "api"]
INCLUDE = re.compile(r'^#include "(.+)"', re.MULTILINE)
DEFINITION = re.compile(r"^(?:const [\w *]+?)?(platter_\w+)(?: \(|(?:\[\w*\])? =)", re.MULTILINE)
COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)


def may_use(user: Path, used: Path) -> bool:
    if used.parts[0] == "formats" and used.parts[1] != "common":
        return user.parts[0] == "registry" or user.parts[:2] == used.parts[:2]
    return LAYERS.index(used.parts[0]) <= LAYERS.index(user.parts[0])


def find_faults(model: Path) -> Iterator[str]:
    texts = {path.relative_to(model): COMMENT.sub("", path.read_text(encoding="utf-8"))
             for path in sorted(model.rglob("*.[ch]"))}
    strays = [path for path in texts if path.parts[0] not in LAYERS]
    if strays:
        yield from (f"{path} is in no layer" for path in strays)
        return
    homes = {name: path for path, text in texts.items() for name in DEFINITION.findall(text)}
    for path, text in texts.items():
        for include in INCLUDE.findall(text):
            beside = (model / path.parent / include).resolve()
            header = beside.relative_to(model.resolve()) if beside.is_file() else Path(include)
            if header in texts and not may_use(path, header):
                yield f"{path} includes {header}"
        for name in sorted(homes.keys() & set(re.findall(r"\w+", text))):
            if not may_use(path, homes[name]):
                yield f"{path} uses {name} from {homes[name]}"


if __name__ == "__main__":
    sys.exit("\n".join(find_faults(Path(sys.argv[1]))) or 0)
