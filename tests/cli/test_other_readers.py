"""Other projects' programs read what Platter writes."""
import re

import pytest

import disks

FILES = {"one": disks.noise(300), "two": disks.noise(40000, 1), "gone": b"xx"}


def fill(cli, name, suffix=""):
    cli("new", name, "--label", "TEST")
    cli("put", name, *(cli.write(f"host/{host}{suffix}", data) for host, data in FILES.items()))
    cli("rm", name, "gone")
    return name


def unpacked(cli, pattern):
    return {path.stem.lower(): path.read_bytes() for path in cli.folder.glob(pattern)}


@pytest.mark.parametrize("name, free", [("a.d64", 504), ("a.d71", 1168), ("a.d81", 3000)])
def test_commodore_disks(cli, name, free):
    validate = ["-V"] if name == "a.d64" else []  # cc1541 validates by the 1541's rules alone.
    assert f"{free} blocks free" in cli.tool("cc1541", *validate, fill(cli, name, ".prg"))
    cli.tool("cbmconvert", "-N", "-d", name)
    assert unpacked(cli, "*.prg") == {"one": FILES["one"], "two": FILES["two"]}


def test_commodore_exports(cli):
    cli("new", "a.d64")
    cli("put", "a.d64", cli.write("host/x.r00", disks.p00(b"BASE", disks.noise(31000), 100)), cli.write("host/p.prg", FILES["one"]),
        cli.write("host/x.cvt", disks.cvt(b"GEOS", [disks.noise(600), None, b"end"])))
    exported = cli.extract("a.d64", "native")
    cli.tool("cbmconvert", "-N", "-d", "a.d64")
    assert unpacked(cli, "*.l64") == {"base": disks.noise(31000)}
    cli.tool("cbmconvert", "-D4", "b.d64", "-p", "extracted/BASE.r00")
    cli.tool("cbmconvert", "-D4", "b.d64", "-n", *(cli.write(name.lower(), exported[name]) for name in ("P.prg", "GEOS.cvt")))
    # cbmconvert keeps the zeros that pad the name in an R00, so only the contents are compared.
    assert sorted(cli.extract("b.d64").values()) == sorted(cli.extract("a.d64").values()) and len(exported) == 3


@pytest.mark.parametrize("container", ["fsd", "hfe"])
def test_floptool(cli, container):
    fill(cli, "a.ssd")
    cli("convert", "a.ssd", "a." + container)
    cli.tool("floptool", "flopconvert", container, "ssd", "a." + container, "b.ssd")
    assert cli.read("b.ssd")[:204800] == cli.read("a.ssd")


def test_floptool_reads_an_edited_fsd(cli):
    cli.tool("floptool", "flopconvert", "fsd", "ssd", fill(cli, "a.fsd"), "b.ssd")
    assert cli.extract("b.ssd") == {"$.one": FILES["one"], "$.two": FILES["two"]}


def test_we_read_floptools_g64(cli):
    cli.tool("floptool", "flopconvert", "d64", "g64", fill(cli, "a.d64"), "a.g64")
    cli("diff", "a.d64", "a.g64")


def test_libdsk(cli):
    cli("convert", fill(cli, "a.mgt"), "a.dsk")
    cli.tool("dsktrans", "-itype", "edsk", "-otype", "raw", "-format", "pcw800", "a.dsk", "b.mgt")
    assert cli.read("b.mgt") == cli.read("a.mgt")


def test_tapes_and_listings(cli):
    program = disks.sinclair_basic(*((token, bytes([token]) + b'1\x0e\0\0\1\0\0"a"') for token in range(0xA5, 0x100)))
    cli.write("a.mgt", disks.mgt([disks.zx_file(b"all", program, 1, 23755, len(program), 165), disks.zx_file(b"code", b"abc", 4, 30000)]))
    cli.extract("a.mgt", "native")
    assert re.search(r'Program: "all +" LINE 165', cli.tool("tzxlist", "extracted/all.tap"))
    assert re.search(r'Bytes: "code +" CODE +30000, 3', cli.tool("tzxlist", "extracted/code.tap"))
    theirs, ours = cli.tool("listbasic", "extracted/all.tap"), cli("show", "a.mgt", "all").stdout
    assert theirs.replace(" ", "") == ours.replace(" ", "")


@pytest.mark.parametrize("kind, memory, machine", [(5, disks.noise(49152), "48K"), (9, b"\x13" + disks.noise(131072), "128K")], ids=["48", "128"])
def test_snapshots(cli, kind, memory, machine):
    cli.extract(cli.write("a.mgt", disks.mgt([disks.snapshot(memory, kind)])), "native")
    dump = cli.tool("snapdump", "extracted/snap.z80")
    expected = {"PC": 0x1234, "SP": 0x8006, "AF": 0x3344, "IY": 0x1101, "IX": 0x2202, "DE'": 0x3303, "BC'": 0x4404, "HL'": 0x5505,
                "AF'": 0x6606, "DE": 0x7707, "BC": 0x8808, "HL": 0x9909, "I": 0x3F, "R": 0x85}
    assert {name: int(value, 16) for name, value in re.findall(r"^([A-Z']+): +0x(\w+)", dump, re.M) if name in expected} == expected
    assert f"Spectrum {machine}" in dump and re.search(r"IFF1: +1", dump)
