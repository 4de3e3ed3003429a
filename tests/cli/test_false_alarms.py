"""What authors meant, and what costs nothing, is no more than a note."""
import struct

import pytest

import disks
import programs
from reports import health, kinds, messages

CODE = disks.noise(3000)
D64 = disks.d64([(0x82, b"GAME", CODE)])
BAM = disks.d64_index(18, 0) * 256
DIRECTORY = BAM + 256
MGT = disks.mgt([disks.zx_file(b"GAME", CODE)])


def with_entry(kind, name, start, blocks):
    return disks.patch(D64, DIRECTORY + 34, bytes([kind, *start]) + name.ljust(16, b"\xa0") + bytes(9) + struct.pack("<H", blocks))


SOUND = {
    "trackloader": ("a.d64", disks.patch(D64, BAM + 8, bytes(40))),
    "no blocks free": ("a.d64", disks.patch(D64, BAM + 8, b"\0")),
    "directory not in the BAM": ("a.d64", disks.patch(D64, BAM + 72, b"\x13\xff")),
    "count of zero": ("a.d64", disks.patch(D64, DIRECTORY + 30, b"\0")),
    "count that is a year": ("a.d64", disks.patch(D64, DIRECTORY + 30, struct.pack("<H", 1987))),
    "second name": ("a.d64", with_entry(0x82, b"ALIAS", (1, 0), 12)),
    "art that loads the game": ("a.d64", with_entry(0x82, b"\xc0\xc0\xc0\xc0", (1, 0), 1)),
    "art that leads anywhere": ("a.d64", with_entry(0x82, b"----", (9, 3), 0)),
    "line with no start": ("a.d64", with_entry(0x82, b"CRACKED BY", (0, 0), 64)),
    "unclosed art": ("a.d64", with_entry(0x02, b"\xc0\xc0", (1, 11), 0)),
    "side with no directory": ("a.d64", disks.noise(174848)),
    "header over own data": ("a.d64", disks.patch(disks.d64([]), DIRECTORY, b"Text where a directory would be " * 8)),
    "count rounded down": ("a.mgt", disks.patch(MGT, 12, b"\5")),
    "reserved in a bitmap": ("a.mgt", disks.patch(MGT, 200, b"\1")),
    "header left out": ("a.mgt", disks.patch(MGT, disks.mgt_offset(0), bytes(9))),
    "name for a file's start": ("a.ssd", disks.dfs([(b"$.ALL", CODE, 2), (b"$.PART", CODE[:700], 2)])),
    "name for a file's end": ("a.ssd", disks.dfs([(b"$.ALL", CODE, 2), (b"$.PART", CODE[1024:], 6)])),
    "code behind a program": ("a.ssd", disks.dfs([(b"$.P", programs.bbc(30) + CODE + bytes(1000), 2, 0x8023)])),
    "program that will not list": ("a.ssd", disks.dfs([(b"$.P", disks.patch(programs.bbc(90), 3, b"\0"), 2, 0x8023)])),
    "zeros in code": ("a.ssd", disks.dfs([(b"$.C", CODE + bytes(1024) + CODE, 2)])),
    "file never written": ("a.ssd", disks.dfs([(b"$.C", CODE + b"\xe5" * 2000, 2)])),
    "DOS text": ("a.ssd", disks.dfs([(b"$.T", programs.text(90).replace(b"\r", b"\r\n"), 2)])),
}


@pytest.mark.parametrize("case", SOUND)
def test_sound(cli, case):
    report = cli.inspect(*SOUND[case])
    assert report["verdict"] == "sound" and set(health(report).values()) <= {"intact"}, messages(report)


def test_second_names_behind_the_catalogue_may_span_files(cli):
    side = disks.dfs([(b"$.A", CODE, 2), (b"$.B", CODE, 14)])
    side = disks.patch(disks.patch(side, 24, b"SPAN   $"), 280, struct.pack("<HHHBB", 0, 0, 2048, 0, 10))
    assert set(health(cli.inspect("a.ssd", disks.patch(side, 261, b"\x18"))).values()) == {"intact"}


def test_entry_that_reserves_protected_tracks(cli):
    false_ids = b"\2\xff" + disks.fsd_sector(26, 0xF6, bytes(256)) + disks.fsd_sector(26, 0xF7, bytes(256))
    report = cli.inspect("a.fsd", disks.fsd(disks.dfs([(b"?.???????", CODE, 10)]), tracks={1: false_ids}))
    assert (report["verdict"], report["hurt_files"]) == ("sound", 0)
    assert "bytes are missing" in cli("extract", "a.fsd", "--to", "out", status=1).stderr


@pytest.mark.parametrize("name, image, container, system", [
    ("a.d64", disks.patch(disks.patch(disks.noise(174848), BAM, D64[BAM:BAM + 256].replace(b"DISK", b"CP/M")), BAM, b"\1\5"),
     "d64", "CP/M"),
    ("a.adf", disks.patch(bytes(819200), 4, b"\x0a\x05\x02\x02"), "adfs", "Archimedes"),
    ("a.adf", disks.patch(bytes(819200), 0x401, b"Nick"), "adfs", "Archimedes"),
    ("a.adf", disks.patch(bytes(1638400), 0xDC0, b"\x0a\x0a\x02\x04"), "adfs", "Archimedes"),
    ("a.img", disks.patch(bytes(819200), 0, b"\xfd\xff\xff"), "adfs", "DOS Plus"),
    ("a.mgt", disks.patch(bytes(819200), 11, b"\0\2\2\1\0\2\x70\0\x40\6\xf9"), "mgt", "MS-DOS"),
], ids=["c128", "adfs e", "adfs d", "adfs f", "master 512", "fat"])
def test_disk_of_another_system(cli, name, image, container, system):
    report = cli.inspect(name, image)
    assert (report["verdict"], report["container"], kinds(report)) == ("sound", container, ["unknown-filesystem"])
    assert system in messages(report) and "Not a disk that Platter reads" in cli("ls", name).stdout


def test_single_density_disk_of_another_machine(cli):
    tracks = {track: b"\x10\xff" + b"".join(disks.fsd_sector(track, n, b"\xe5" * 128) for n in range(1, 17)) for track in range(40)}
    assert cli.inspect("a.fsd", disks.fsd(bytes(102400), tracks=tracks))["verdict"] == "sound"
