"""Native forms, out and back in."""
import pytest

import disks

PLAIN = b"$.NAME FFFF1900 FFFF8023 00000003 00\n"
LOCKED = PLAIN.replace(b" 00\n", b" 08\n")


@pytest.mark.parametrize("line, expected", [
    (PLAIN, PLAIN), (LOCKED, LOCKED), (b"NAME FF1900 FF8023\r\nignored", PLAIN), (b"$.NAME ffff1900 ffff8023 L", LOCKED),
    (b"$.NAME FF1900 FF8023 Locked CRC= 9DD6", LOCKED), (b"$.NAME FF1900 FF8023 3 LWR/r", LOCKED),
    (b"TAPE $.NAME FF1900 FF8023 3 NEXT $.OTHER", PLAIN), (b'"$.N%41ME"\tFF1900\tFF8023 3 00 0 0 KEY="a b" CRC32=352441C2', PLAIN),
    (b"\xef\xbb\xbf" + PLAIN, PLAIN), (PLAIN.decode().encode("utf-16"), PLAIN), (b"\n  :0." + PLAIN, PLAIN),
    (b"$.NAME 1900", b"$.NAME 00001900 00001900 00000003 00\n"), (b"$.NAME", b"$.NAME 00000000 00000000 00000003 00\n"),
])
@pytest.mark.parametrize("suffix", [".inf", ".INF"])
def test_inf_spellings(cli, line, expected, suffix):
    cli("new", "a.ssd")
    assert cli("put", "a.ssd", cli.write("host" + suffix, line), cli.write("host", b"abc")).stderr == ""
    assert cli.extract("a.ssd", "native") == {"$.NAME": b"abc", "$.NAME.inf": expected}


@pytest.mark.parametrize("line, status, words", [
    (b"", 2, "names no file"), (b"$.NAME 19OO", 2, "“19OO”"), (b"$.FARTOOLONG 0 0", 2, "allows 7"),
    (b"$.NAME 0 0 99", 0, "its .inf says 153"), (b"$.NAME 0 0 3 CRC=1234", 0, "does not match the CRC")])
def test_bad_inf_is_never_silent(cli, line, status, words):
    cli("new", "a.ssd")
    cli.write("host.inf", line)
    assert words in cli("put", "a.ssd", cli.write("host", b"abc"), status=status).stderr


@pytest.mark.parametrize("name", ["lighthouse.fsd", "harbour.mgt", "tidepool.d64"])
def test_out_and_back_in(cli, name):
    exported = cli.extract(cli.sample(name), "native")
    cli("new", "copy-" + name, *(["--kind", "fsd80"] if name.endswith("fsd") else []))
    cli("put", "copy-" + name, *(cli.write("host/" + host, data) for host, data in exported.items()))
    assert len(exported) >= 6 and cli.extract("copy-" + name, "native") == exported


def test_tap_layout(cli):
    cli.write("a.mgt", disks.mgt([disks.zx_file(b"b", b"program", 1, 23755, 5, 10), disks.zx_file(b"a", b"array", 2, 0, 0xFF82)]))
    assert cli.extract("a.mgt", "native") == {
        "b.tap": disks.tap(*disks.tap_file(0, b"b", b"program", 10, 5)), "a.tap": disks.tap(*disks.tap_file(1, b"a", b"array", 0x8200, 32768))}


def test_a_tape_of_several_files(cli):
    tape = disks.tap(*disks.tap_file(0, b"game", b"loader", 1, 6), *disks.tap_file(3, b"game", bytes(6912), 16384, 0), b"\xffloose")
    cli("new", "a.mgt")
    assert "became “game2”" in cli("put", "a.mgt", cli.write("x.tap", tape)).stderr
    assert [(file["name"], file["type"], file["size"]) for file in cli.inspect("a.mgt")["files"]] == [
        ("game", "ZX BASIC", 6), ("game2", "ZX Screen", 6912), ("x", "ZX Code", 5)]
    assert "offset 21" in cli("put", "a.mgt", cli.write("y.tap", disks.patch(tape, 25, b"!")), status=2).stderr


def test_awkward_commodore_names_come_back(cli):
    names = [b"A/B", b"\x12\xc1%41", b".", b"A.PRG"]
    exported = cli.extract(cli.write("a.d64", disks.d64([(0x81, name, name) for name in names])), "native")
    cli("new", "b.d64")
    cli("put", "b.d64", *(cli.write("host/" + host, data) for host, data in exported.items()), cli.write("x.u00", disks.p00(b"P/0", b"u")))
    assert cli.extract("b.d64", "native") == {**exported, "P%2F0.usr": b"u"}


def test_extraction_never_overwrites(cli):
    cli.write("out/README.seq", b"mine")
    assert cli("extract", cli.sample("tidepool.d64"), "readme", "--to", "out").stdout == "out/README (2).seq\n"
    assert cli.read("out/README.seq") == b"mine"
    assert "no file named" in cli("extract", "tidepool.d64", "nothing", "--to", "out", status=2).stderr


def test_a_snapshot_is_not_passed_off_as_one(cli):
    cli("new", "a.mgt")
    assert "not as a snapshot" in cli("put", "a.mgt", cli.write("game.z80", disks.noise(900))).stderr
    assert cli.extract("a.mgt") == {"game": disks.noise(900)}


def test_a_cut_off_file_is_not_padded_to_make_room(cli):
    image = disks.dfs([(b"$.A", disks.noise(3000), 2)])[:2048]
    assert "cut off" in cli("put", cli.write("a.ssd", image), cli.write("new", b"x"), status=2).stderr
    assert cli.read("a.ssd") == image


def test_padding_a_short_image_is_mentioned(cli):
    cli.write("a.ssd", disks.dfs([(b"$.A", disks.noise(300), 2)])[:2560])
    assert "blank, good sectors take the place of 390 sectors" in cli("convert", "a.ssd", "a.fsd").stderr
