"""What `meson install` puts in place works, and is valid."""
import os
import re
import shlex
import subprocess
from pathlib import Path

import cairo
import pytest

BUILD = Path(os.environ["PLATTER_BUILD"])
SOURCE = Path(__file__).resolve().parents[2]
SAMPLE = BUILD / "data/samples/harbour.mgt"


def run(*command, **environment):
    result = subprocess.run(command, capture_output=True, text=True, timeout=300, env={**os.environ, **environment})
    assert result.returncode == 0, result.stdout + result.stderr
    return result


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("root")
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", folder)
    return folder


def only(root, pattern):
    found, = root.rglob(pattern)
    return found


def commands(root):
    return re.findall(r"^  ([a-z]+) ", run(only(root, "bin/platter-cli"), "--help").stdout, re.M)


def test_c_example(root, tmp_path):
    library = only(root, "libplatter-1.so").parent
    prefix = only(root, "bin/platter").parents[1]
    flags = run("pkg-config", "--cflags", "--libs", "platter-1", PKG_CONFIG_PATH=str(library / "pkgconfig")).stdout
    flags = flags.replace("/" + str(prefix.relative_to(root)) + "/include/platter", f"{prefix}/include/platter")
    run("cc", "-Wall", "-Werror", SOURCE / "data/docs/examples/list.c", f"-L{library}", *shlex.split(flags), "-o", tmp_path / "list")
    lines = run(tmp_path / "list", SAMPLE, LD_LIBRARY_PATH=str(library)).stdout.splitlines()
    assert len(lines) == 15 and [line for line in lines if "not" in line] == ["chart 2: not intact"]


def run_example(root, name, *arguments):
    return run("/usr/bin/python3", SOURCE / "data/docs/examples" / name, *arguments,
               GI_TYPELIB_PATH=str(only(root, "*.typelib").parent), LD_LIBRARY_PATH=str(only(root, "libplatter-1.so").parent)).stdout


def count_cells(path):
    """How many cells of each of the example's three maps are amber, and how many are red."""
    picture = cairo.ImageSurface.create_from_png(str(path))
    pixels, width, height = picture.get_data().cast("I"), picture.get_width(), picture.get_height() // 3
    corners = [[pixels[(top + y) * width + x] & 0xFFFFFF for y in range(24, height, 16) for x in range(0, width, 16)]
               for top in (0, height, 2 * height)]
    return [(colours.count(0xFFBF4C), colours.count(0xF56151)) for colours in corners]


def test_map_example(root, tmp_path):
    for name in "lighthouse.fsd", "tidepool.d64", "harbour.mgt":
        output = run_example(root, "map.py", SAMPLE.with_name(name), tmp_path / f"{name}.png")
    assert count_cells(tmp_path / "lighthouse.fsd.png")[0][1] > 0
    assert count_cells(tmp_path / "tidepool.d64.png") == [(1, 18), (0, 0), (1, 18)]
    assert "allocation-changed" in output
    assert count_cells(tmp_path / "harbour.mgt-edited.png")[1][0] > count_cells(tmp_path / "harbour.mgt.png")[1][0]


def test_reference_covers_the_library(root):
    assert "atomically" in only(root, "reference/method.Disk.save.html").read_text()
    run("gi-docgen", "check", "--fatal-warnings", "--config", BUILD / "data/reference/platter.toml", only(root, "Platter-1.gir"))


def test_python_example(root):
    output = run_example(root, "watch.py", SAMPLE)
    assert output.splitlines() == ["track 0 sector 1 changed", "first file: NEW", "modified: True",
                                   "track 0 sector 1 changed", "first file: harbour", "modified: False"]


def test_library_exports_only_its_headers(root):
    exported = {line.split()[-1] for line in run("nm", "-D", "--defined-only", only(root, "libplatter-1.so")).stdout.splitlines()}
    headers = "".join(path.read_text() for path in root.rglob("*.h"))
    assert exported and {name for name in exported if name not in headers} == set()


def test_desktop_data(root, tmp_path):
    assert run("desktop-file-validate", only(root, "*.desktop")).stdout == ""
    run("glib-compile-schemas", "--strict", "--dry-run", only(root, "*.gschema.xml").parent)
    assert "Comment[de]=" in only(root, "*.desktop").read_text()
    assert {path.parts[-3] for path in root.rglob("hicolor/*/apps/*.svg")} == {"scalable", "symbolic"}


def test_appstream(root):
    result = subprocess.run(["appstreamcli", "validate", "--no-net", "--no-color", only(root, "*.metainfo.xml")], capture_output=True, text=True)
    complaints = set(re.findall(r"^[EW]: \S+ (\S+)", result.stdout, re.M))
    # The home page is for the project's owner to choose.
    assert complaints <= {"url-homepage-missing"}, result.stdout
    assert result.returncode == 0 or complaints, result.stdout + result.stderr


def test_mime_types(root):
    database = only(root, "mime")
    assert run("update-mime-database", database, XDG_DATA_DIRS=str(database.parent)).stderr == ""
    globs = set(re.findall(r"\*\.(\w+)", (database / "globs2").read_text()))
    assert "fsd" in globs and not globs & {"dsk", "img", "adf"}
    offered = re.search("MimeType=(.*);", only(root, "*.desktop").read_text())[1].split(";")
    assert set(offered) <= set((database / "types").read_text().split())


def test_thumbnailer(root, tmp_path):
    words = re.search("^Exec=(.*)", only(root, "*.thumbnailer").read_text(), re.M)[1].split()
    run(f"{root}{words[0]}", *(word.replace("%s", "96").replace("%i", str(SAMPLE)).replace("%o", str(tmp_path / "out")) for word in words[1:]))
    assert (tmp_path / "out").read_bytes()[12:24] == b"IHDR\0\0\0\x60\0\0\0\x60"


@pytest.mark.parametrize("page", ["platter.1", "platter-cli.1"])
def test_man_pages_are_valid(root, page):
    assert run("man", "--warnings=all", "--local-file", only(root, page)).stderr == ""


def test_man_page_has_every_option(root):
    entries = only(root, "platter-cli.1").read_text().replace("\\-", "-").split(".TP\n")
    for command in commands(root):
        entry, = (text for text in entries if re.match(rf"(\.BI |\\fB){command}\b", text))
        options = set(re.findall(r"--[\w-]+", run(only(root, "bin/platter-cli"), command, "--help").stdout))
        assert options - {"--help", "--format", "--f64"} == set(re.findall(r"--[\w-]+", entry))


def complete(root, line):
    script = f'source "$1"; COMP_WORDS=("$2" {line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))'
    script += '; _platter_cli "$2" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"'
    return run("bash", "-c", script, "bash", only(root, "completions/platter-cli"), only(root, "bin/platter-cli")).stdout.split()


def test_completion(root):
    assert complete(root, "''")[2:] == commands(root)
    assert complete(root, "convert --l") == ["--lossy"]
    assert complete(root, "map --layer = v") == ["validity"]
    for option, arguments in ("--kind", ["new", "a"]), ("--format", ["ls", SAMPLE]):
        message = subprocess.run([only(root, "bin/platter-cli"), *arguments, option, "?"], capture_output=True, text=True).stderr
        assert set(complete(root, f"{arguments[0]} {option} ''")) == set(re.search(r"(\w+, )+\w+\s*$", message)[0].replace(",", "").split())


def test_translations_are_complete():
    run(SOURCE / "po/update", "--check")


def test_german_leaves_json_values_alone(root):
    german = {"LANGUAGE": "de", "LC_ALL": "de_DE.UTF-8", "LOCPATH": str(root), "PLATTER_LOCALEDIR": str(only(root, "locale"))}
    run("localedef", "-i", "de_DE", "-f", "UTF-8", root / "de_DE.UTF-8")
    english, translated = (run(only(root, "bin/platter-cli"), "inspect", SAMPLE, **language).stdout for language in ({}, german))
    prose = r'"(message|format_reason)":"[^"]*"'
    assert "Sektor" in translated and re.sub(prose, "", english) == re.sub(prose, "", translated)
