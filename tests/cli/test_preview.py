import struct
import zlib

import pytest

import disks


def picture(cli, image, *options):
    """A function from x and y to the pixel as RRGGBB, and what was said on stderr."""
    note = cli("show", image, "#1", "--to", "a.png", *options).stderr
    png = cli.read("a.png")
    width = struct.unpack_from(">I", png, 16)[0]
    rows = zlib.decompress(png[41:-16])
    return lambda x, y: rows[y * (3 * width + 1) + 1 + 3 * x:][:3].hex().upper(), note


def on_ssd(cli, payload, load=0x1900):
    return cli.write("a.ssd", disks.dfs([(b"$.F", payload, 2, load)]))


def on_mgt(cli, file):
    return cli.write("a.mgt", disks.mgt([file]))


def on_d64(cli, payload, kind=0x82):
    return cli.write("a.d64", disks.d64([(kind, b"F", payload)]))


def test_bbc_basic(cli):
    program = b'\r\0\x0a\x0f\xe5\x8d\x54\x68\x43:\xf1"\x81`"\r\1\0\x06\xf4\xff\r\xff'
    assert cli("show", on_ssd(cli, program), "F").stdout == '   10GOTO808:PRINT"{81}£"\n  256REM{FF}\n'
    result = cli("show", on_ssd(cli, program[:18]), "F", "--as", "bbc-basic")
    assert result.stdout.startswith("   10GOTO808") and "stops at offset $000F" in result.stderr


def test_sam_basic(cli):
    program = disks.sinclair_basic((10, b'\xbb\xff\x3b;"\xbb"'), (20, b"\xf6:\x85a\xff\x831\x0e\0\0\1\0\0")) + b"\xff"
    assert cli("show", on_mgt(cli, disks.sam_file(b"f", program, 16)), "f").stdout == '   10 PRINT PI;"{BB}"\n   20 ZOOM: USING a>=1\n'


def test_cbm_basic(cli):
    program = b'\x01\x08\x0e\x08\x0a\0\x99"\x93\xd3":\xcb\xff\0\x14\x08\x14\0\xcc\0\0\0code'
    result = cli("show", on_d64(cli, program), "F")
    assert result.stdout == '   10 PRINT"{93}♥":GOπ\n   20 {CC}\n' and "4 bytes of variables, code or data" in result.stderr


def test_zx_arrays(cli):
    numbers = b"\2\2\0\2\0" + b"\0\0\7\0\0" + b"\0\xff\xff\xff\0" + b"\x81\x40\0\0\0" + b"\x80\x80\0\0\0"
    rows = cli("show", on_mgt(cli, disks.zx_file(b"f", numbers, 2, parameter=0x82)), "f").stdout.splitlines()
    assert [row.split() for row in rows] == [["DIM", "b(2,2)"], ["1", "7", "-1"], ["2", "1.5", "-0.5"]]
    result = cli("show", on_mgt(cli, disks.zx_file(b"f", b"\2\3\0\2\0abcd", 3, parameter=0xC1)), "f")
    assert result.stdout == 'DIM a$(3,2)\n  1 "ab"\n  2 "cd"\n' and "stops at offset $0009" in result.stderr


def test_text_is_in_the_machines_set(cli):
    assert cli("show", on_d64(cli, b"\xc8ELLO \\5\rBYE", 0x81), "F").stdout == "Hello £5\nbye\n"
    assert cli.extract(on_ssd(cli, b"`5\rtwo\r"), "converted") == {"$.F.txt": "£5\ntwo\n".encode()}


def test_zx_screen(cli):
    screen = disks.patch(disks.patch(bytes(6912), 0x0921, b"\x40"), 6144 + 9 * 32 + 1, b"\x4a")
    pixel, _ = picture(cli, on_mgt(cli, disks.zx_file(b"f", screen, 7)))
    assert (pixel(9, 73), pixel(8, 73), pixel(9, 72), pixel(0, 0)) == ("FF0000", "0000FF", "0000FF", "000000")
    pixel, note = picture(cli, on_mgt(cli, disks.zx_file(b"f", b"\xff" * 100, 7)))
    assert (pixel(0, 0), pixel(0, 191)) == ("D7D7D7", "808080") and "stops after 100 of its 6912 bytes" in note


def test_snapshot_screen_and_registers(cli):
    memory = disks.patch(b"\x08" + bytes(131072), 1 + 7 * 16384 + 6144, b"\x20")
    pixel, _ = picture(cli, on_mgt(cli, disks.snapshot(memory, 9)))
    assert pixel(0, 0) == "00D700" and "PC SP AF: 1234 8006 3344" in cli("show", "a.mgt", "snap").stdout


@pytest.mark.parametrize("mode, screen, place", [
    (1, b"\x80".ljust(6144, b"\0") + b"\1" * 768, (0, 0)), (2, (bytes(32) + b"\x80").ljust(8192, b"\0") + b"\1" * 6144, (0, 1)),
    (3, b"\x20".ljust(24576, b"\0"), (1, 0)), (4, b"\x01".ljust(24576, b"\0"), (1, 0))], ids=range(1, 5))
def test_sam_screens(cli, mode, screen, place):
    tail = b"\x00\x22".ljust(40, b"\0") + b"\x09\x00\x7f\x7f\xff"
    pixel, _ = picture(cli, on_mgt(cli, disks.sam_file(b"f", screen + tail, 20, {221: bytes([mode - 1])})))
    assert (pixel(*place), pixel(9, 9), pixel(9, 10)) == ("DB0000", "000000", "FFFFFF")


@pytest.mark.parametrize("mode, byte, place, colour", [
    (0, 0x40, (9, 1), "FFFFFF"), (1, 0x40, (5, 1), "FFFF00"), (2, 0x14, (3, 1), "00FFFF"), (3, 0x40, (9, 1), "FFFFFF"),
    (4, 0x40, (9, 1), "FFFFFF"), (5, 0x04, (5, 1), "FF0000"), (6, 0x40, (9, 1), "FFFFFF")])
def test_bbc_screens(cli, mode, byte, place, colour):
    pixel, _ = picture(cli, on_ssd(cli, disks.patch(bytes(20480), 9, bytes([byte]))), "--as", f"bbc-mode{mode}")
    assert (pixel(*place), pixel(place[0] - 1, place[1])) == (colour, "000000")


def test_c64_pictures(cli):
    pixel, _ = picture(cli, on_d64(cli, b"\0\x60" + b"\x1b" * 8000 + b"\x12" * 1000 + b"\xf7" * 1000 + b"\6"))
    assert [pixel(x, 0) for x in (1, 2, 5, 6)] == ["352879", "FFFFFF", "68372B", "B8C76F"]
    for payload in (b"\0\x20" + b"\x80" * 8000 + b"\x12" * 1007, b"\0\x5c" + b"\x12" * 1024 + b"\x80" * 8192):
        pixel, _ = picture(cli, on_d64(cli, payload))
        assert (pixel(0, 0), pixel(1, 0)) == ("FFFFFF", "68372B")


def test_geos_icon(cli):
    cli("new", "a.d64")
    cli("put", "a.d64", cli.write("x.cvt", disks.cvt(b"g", [b"x"])))
    pixel, _ = picture(cli, "a.d64")
    assert (pixel(3, 20), pixel(4, 20), pixel(12, 0)) == ("000000", "FFFFFF", "000000")


def test_hex_marks_bad_bytes_at_the_load_address(cli):
    cli.write("a.fsd", disks.fsd(disks.dfs([(b"$.F", b"\x01" * 300, 2, 0xFFFF3000)]), {(0, 3): 0x0E}))
    rows = cli("show", "a.fsd", "F", status=1).stdout.splitlines()
    assert rows[15].startswith("30F0  01 01 ") and rows[16].startswith("3100  01?01?")


def test_find(cli):
    image = disks.patch(disks.d64([(0x81, b"F", bytes(251) + b"\xceEEDLE")]), 100 * 256 + 7, b"needle")
    assert cli("find", cli.write("a.d64", image), "Needle").stdout == "track 1 sector 0, offset 253: “F”, byte 251\ntrack 5 sector 16, offset 7\n"
    assert cli("find", "a.d64", "--hex", "6e 65 65").stdout == "track 5 sector 16, offset 7\n"
    assert "No matches" in cli("find", "a.d64", "absent").stderr
    cli("find", "a.d64", "--hex", "6", status=2)


def test_maps(cli):
    rows = cli("map", cli.sample("lighthouse.fsd")).stdout.splitlines()
    assert (rows[4], rows[37], rows[42]) == ("   3 ######X###", "  36 ~~~~~~~~~~", "X   Data error: 2")
    cli("map", "lighthouse.fsd", "--to", "a.svg", "--layer", "files")
    cli("map", "lighthouse.fsd", "--to", "a.png", "--platter")
    assert b"<svg" in cli.read("a.svg") and cli.read("a.png").startswith(b"\x89PNG")
    assert "no F64" in cli("map", "lighthouse.fsd", "--layer", "validity", status=2).stderr
    cli("map", "lighthouse.fsd", "--to", "lighthouse.fsd", status=2)
