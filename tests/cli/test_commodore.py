import pytest

import disks
from reports import faults, health, kinds, messages, sector

GAME = b"\x01\x08" + disks.noise(2000)
DISK = disks.d64([(0x82, b"GAME", GAME), (0x81, b"NOTES", b"HELLO\r")])
DIRECTORY = disks.d64_index(18, 1) * 256
BAM = disks.d64_index(18, 0) * 256


@pytest.mark.parametrize("tracks", range(35, 43))
@pytest.mark.parametrize("has_errors", [False, True])
def test_sizes(cli, tracks, has_errors):
    image = disks.d64([(0x82, b"GAME", GAME)], tracks)
    report = cli.inspect("disk", disks.with_errors(image, {}) if has_errors else image)
    assert (report["container"], report["problems"], len(report["sectors"])) == ("d64", [], len(image) // 256)
    assert (report["volumes"][0]["free_sectors"], report["sectors"][0]["code"]) == (656, "01" if has_errors else None)


@pytest.mark.parametrize("offset, dialect", [(0xC0, "SpeedDOS"), (0xAC, "DolphinDOS")])
def test_extended_bam(cli, offset, dialect):
    assert cli.inspect("a.d64", disks.d64([], 40, offset))["volumes"][0]["free_sectors"] == 749
    assert dialect in cli("ls", "a.d64").stdout
    cli("put", "a.d64", cli.write("big.prg", disks.noise(749 * 254)))
    assert cli.inspect("a.d64")["problems"] == []


@pytest.mark.parametrize("code, status", [
    (0, "good"), (2, "missing"), (3, "missing"), (4, "no-data"), (5, "data-error"), (9, "header-error"),
    (11, "header-error"), (7, "other-error"), (13, "other-error")])
def test_error_bytes(cli, code, status):
    report = cli.inspect("a.d64", disks.with_errors(DISK, {(1, 2): code}))
    assert sector(report, 1, 2)["status"] == status
    assert health(report)["GAME"] == ("intact" if status == "good" else "suspect")


def test_a_bad_track_is_one_problem(cli):
    report = cli.inspect("a.d64", disks.with_errors(DISK, {(2, n): 3 for n in range(21)}))
    assert (report["verdict"], report["likely_cause"]) == ("irregular", "protection")
    assert messages(report) == "No sync (DOS 21) at all 21 sectors of track 2, where no file lies."


@pytest.mark.parametrize("filler", [bytes(256), b"\x4b" + b"\1" * 255])
def test_filler_does_not_pass_for_the_end_of_a_file(cli, filler):
    report = cli.inspect("a.d64", disks.with_errors(disks.patch(DISK, 512, filler), {(1, 2): 2}))
    assert health(report)["GAME"] == "partial"


@pytest.mark.parametrize("link, kind", [(b"\x63\0", "broken-chain"), (b"\1\x15", "broken-chain"), (b"\1\0", "chain-loop")])
def test_broken_chain_gives_what_was_read(cli, link, kind):
    report = cli.inspect("a.d64", disks.patch(DISK, 512, link))
    assert (kinds(report), health(report)["GAME"]) == ([kind, "allocated-unowned"], "partial")
    assert cli.extract("a.d64")["GAME.prg"] == GAME[:762]


@pytest.mark.parametrize("offset, new, expected", [
    (BAM + 4, b"\x0d\x01", ["used-but-free"]), (BAM + 8, b"\3", ["wrong-count"]),
    (DIRECTORY + 30, b"\x63", ["wrong-count"]), (DIRECTORY + 2, b"\2", ["bad-bookkeeping"]),
])
def test_bookkeeping_faults_hurt_no_file(cli, offset, new, expected):
    report = cli.inspect("a.d64", disks.patch(DISK, offset, new))
    assert (report["verdict"], kinds(report)) == ("irregular", expected)


def test_splat_file(cli):
    assert health(cli.inspect("a.d64", disks.patch(disks.patch(DISK, DIRECTORY + 2, b"\2"), DIRECTORY + 30, b"\0")))["GAME"] == "suspect"


def test_directory_loop(cli):
    report = cli.inspect("a.d64", disks.patch(DISK, DIRECTORY, b"\x12\1"))
    assert (kinds(report), len(report["files"])) == (["bad-catalogue"], 2)


def test_directory_art(cli):
    report = cli.inspect("a.d64", disks.d64([(0x80, b"\xd5\xc0\xc9", None), (0x83, b"---", None), (0xC2, b"A\xa0,8,1", b"ab")]))
    assert (report["verdict"], kinds(report)) == ("sound", ["directory-art"])
    assert cli("ls", "--native", "a.d64").stdout.splitlines()[1:] == [
        '0    "╭─╮"              DEL', '0    "---"              USR', '1    "A",8,1            PRG<', "663 BLOCKS FREE."]


def test_scratched_files(cli):
    cli("rm", cli.write("a.d64", DISK), "GAME")
    assert cli.extract("a.d64", "raw", "GAME", "--deleted") == {"GAME.prg": GAME}
    cli("undelete", "a.d64", "GAME")
    assert cli.read("a.d64") == DISK
    overwritten = disks.patch(disks.patch(DISK, DIRECTORY + 2, b"\0"), DIRECTORY + 35, b"\1\7")
    assert "overwritten" in cli("undelete", cli.write("b.d64", overwritten), "GAME", status=2).stderr


@pytest.mark.parametrize("size, files", [(50000, 0), (100000, 2), (174847, 2), (175000, 2)])
def test_cut_off(cli, size, files):
    report = cli.inspect("a.d64", disks.with_errors(DISK, {})[:size])
    assert f"cut off at offset {size}" in messages(report) and len(report["files"]) == files


def test_f64_example_of_the_published_description(cli):
    """Peter Schepers' F64.TXT prints the first 64 bytes of a real F64. Sectors are made here to fit its checksums."""
    checksums = bytes.fromhex("8D47AE80C31C4EEC47FE5F69F390224D")
    printed = b"04-\x07\x01" + b"".join(b"+\x07" + bytes([value]) for value in checksums) + b"-\x07\x01" * 3 + b"-\x07"
    assert len(printed) == 64
    image = disks.d64([])
    for index, value in enumerate(checksums, 1):
        image = disks.patch(image, index * 256, bytes([value]) + bytes(255))
    cli.write("a.f64", disks.patch(disks.f64(image), 0, printed))
    records = [found["f64"] for found in cli.inspect("a.d64", image)["sectors"][:21]]
    assert [record["verdict"] for record in records] == ["blank"] + ["valid"] * 16 + ["blank"] * 4
    assert records[:2] == [{"flag": "-", "marker": 7, "checksum": 1, "verdict": "blank"},
                           {"flag": "+", "marker": 7, "checksum": 0x8D, "verdict": "valid"}]


@pytest.mark.parametrize("record, verdict, status", [
    (b"C", "error", "data-error"), (b"I\0", "error", "no-data"), (b"H", "error", "header-error"), (b"?", "error", "missing"),
    (b"L", "error", "missing"), (b"F", "error", "missing"), (b"S", "error", "other-error"), (b"+\x0d", "error", "no-data"),
    (b"+\x07\x00", "mismatch", "good"), (b"-\x07\x4a", "blank", "good")])
def test_f64_records(cli, record, verdict, status):
    cli.write("a.f64", disks.f64(DISK, {(1, 2): record}))
    report = cli.inspect("a.d64", DISK)
    assert (sector(report, 1, 2)["f64"]["verdict"], sector(report, 1, 2)["status"]) == (verdict, status)
    assert health(report) == {"GAME": "suspect", "NOTES": "intact"}


def test_f64_pairing(cli):
    cli.write("game.F64", disks.f64(DISK))
    pair = cli.inspect("GaMe.d64", DISK)
    assert pair["sectors"][0]["f64"]["verdict"] == "valid" and cli.inspect("game.F64") == pair
    assert cli.inspect("other.d64", DISK, "--f64", "game.F64") == pair
    assert "only describes a D64" in cli("inspect", cli.write("lone.f64", disks.f64(DISK)), status=2).stderr


@pytest.mark.parametrize("sidecar", [disks.f64(disks.d64([(0x82, b"OTHER", disks.noise(5000, 9))])), b"junk", b""])
def test_wrong_f64_is_named(cli, sidecar):
    cli.write("a.f64", sidecar)
    assert "wrong-f64" in kinds(cli.inspect("a.d64", DISK))


@pytest.mark.parametrize("rotation", [0, 3, 17, 1234])
def test_g64_errors_are_derived(cli, rotation):
    errors = {(1, 1): 23, (5, 1): 20, (5, 2): 22, (5, 3): 27, (5, 4): 29, **{(6, n): 21 for n in range(21)}}
    report = cli.inspect("a.g64", disks.g64(DISK, errors, rotation))
    assert {place: int(sector(report, *place)["code"], 16) + 18 for place in faults(report)} == errors
    assert cli.extract("a.g64")["GAME.prg"] == GAME
    cli("convert", "a.g64", "a.d64")
    assert cli.inspect("a.d64")["sectors"] == report["sectors"]


@pytest.mark.parametrize("name, free", [("a.d64", 664), ("a.d71", 1328), ("a.d81", 3160)])
def test_drives_fill_to_the_last_block(cli, name, free):
    cli("new", name, "--label", "Blank")
    assert cli.inspect(name)["volumes"] == [{"filesystem": "cbm-dos", "label": "BLANK", "free_sectors": free}]
    assert "disk is full" in cli("put", name, cli.write("a.prg", bytes(free * 254 + 1)), status=2).stderr
    cli("put", name, cli.write("a.prg", disks.noise(free * 254)))
    assert cli.inspect(name)["problems"] == [] and cli.extract(name) == {"A.prg": disks.noise(free * 254)}


@pytest.mark.parametrize("name, size, blocks", [("a.d64", 11100, 45), ("a.d71", 40000, 160), ("a.d81", 200000, 796)])
def test_relative_files(cli, name, size, blocks):
    cli("new", name)
    cli("put", name, cli.write("x.r00", disks.p00(b"BASE", disks.noise(size), 100)))
    report = cli.inspect(name)
    assert (report["problems"], report["files"][0]["type"], len(report["files"][0]["sectors"])) == ([], "REL", blocks)
    assert cli.extract(name, "native") == {"BASE.r00": cli.read("x.r00")}


def test_many_files_without_side_sectors_are_one_problem(cli):
    report = cli.inspect("a.d64", disks.d64([(0x84, b"R%d" % n, disks.noise(300)) for n in range(5)]))
    assert [problem["files"] for problem in report["problems"]] == [[0, 1, 2, 3, 4]]
    assert "“R0” and 4 more files" in report["problems"][0]["message"]


@pytest.mark.parametrize("typed, stored", [
    ("🭲🭸🭲B", b"\x62\x63\xc2B\xa0,8"), ("🭸🭲A", b"\x63\xc2A\xa0\xa0,8"), ("X🭲🭸🭲A", b"X\x62\x63\xc2A\xa0\xa0"),
    ("{C2}🭸🭲A", b"\xc2\x63\xc2A\xa0,8")])
def test_renaming_keeps_the_bytes_that_were_not_retyped(cli, typed, stored):
    image = disks.d64([(0x82, b"\x62\x63\xc2A\xa0,8", b"data")])
    cli("mv", cli.write("a.d64", image), "#1", typed)
    assert cli.read("a.d64") == disks.patch(image, 256 * disks.d64_index(18, 1) + 5, stored)


def test_geos_records(cli):
    records = [disks.noise(300), None, disks.noise(254, 1), b"end"]
    cli("new", "a.d64")
    cli("put", "a.d64", cli.write("x.cvt", disks.cvt(b"geoNote", records)))
    assert cli.inspect("a.d64")["problems"] == []
    assert cli.extract("a.d64") == {"geoNote.usr": b"".join(filter(None, records))}
    assert cli.extract("a.d64", "native")["geoNote.cvt"][30:] == cli.read("x.cvt")[30:]
