import pytest

import disks
from reports import faults, health, kinds, messages, sector

GAME = disks.noise(3000)
SIDE = disks.dfs([(b"$.GAME", GAME, 10, 0xFFFF1900), (b"A.B/C", b"text\r", 2)])


@pytest.mark.parametrize("code, status, flags, verdict", [
    (0x00, "good", [], "sound"),
    (0x20, "good", ["deleted-mark"], "sound"),
    (0x0E, "data-error", [], "damaged"),
    (0x2E, "data-error", ["deleted-mark"], "damaged"),
    (0x0C, "header-error", [], "damaged"),
    (0x18, "missing", [], "damaged"),
    (0x77, "other-error", [], "damaged"),
])
def test_fsd_codes(cli, code, status, flags, verdict):
    report = cli.inspect("a.fsd", disks.fsd(SIDE, {(1, 2): code}))
    found = sector(report, 1, 2)
    assert (found["code"], found["status"], found["flags"], report["verdict"]) == (f"{code:02X}", status, flags, verdict)
    assert ("bytes $0200–$02FF of “$.GAME” may be wrong" in messages(report)) == (verdict == "damaged")
    assert cli.extract("a.fsd")["$.GAME"] == GAME


@pytest.mark.parametrize("code, size", [(0xE0, 128), (0xE1, 256), (0xE2, 512)])
def test_over_read_is_no_deleted_mark(cli, code, size):
    report = cli.inspect("a.fsd", disks.fsd(SIDE, tracks={30: b"\1\xff" + disks.fsd_sector(30, 0, bytes(1024), code)}))
    assert (sector(report, 30, 0)["size"], sector(report, 30, 0)["flags"]) == (size, ["over-read", "size-mismatch"])


def test_over_read_stays_out_of_files(cli):
    record = b"\1\xff" + disks.fsd_sector(3, 0, b"p" * 256 + b"k" * 256, 0xE1)
    cli.write("a.fsd", disks.fsd(disks.dfs([(b"$.F", bytes(256), 30)]), tracks={3: record}))
    assert cli.extract("a.fsd") == {"$.F": b"p" * 256}


@pytest.mark.parametrize("blank", [b"\0", b"\0\0", b"\0\xff"])
@pytest.mark.parametrize("track", [20, 39])
def test_both_forms_of_unformatted_track(cli, blank, track):
    report = cli.inspect("a.fsd", disks.fsd(SIDE, tracks={track: blank}))
    assert len(report["sectors"]) == 390 and not faults(report)
    assert kinds(report) == (["unformatted-tracks"] if track == 20 else [])


def test_unreadable_track_leaves_a_hole(cli):
    ids = b"".join(bytes([1, 0, n, 1]) for n in range(10))
    report = cli.inspect("a.fsd", disks.fsd(SIDE, tracks={1: b"\x0a\0" + ids}))
    assert set(faults(report).values()) == {"no-data"} and health(report)["$.GAME"] == "partial"
    assert "bytes $0000–$09FF of “$.GAME” are missing" in messages(report)
    assert cli.extract("a.fsd")["$.GAME"] == bytes(2560) + GAME[2560:]
    assert "“$.GAME” is partial" in cli("extract", "a.fsd", "GAME", "--to", "out", status=1).stderr


def test_repeated_ids_with_different_data_are_not_trusted(cli):
    record = b"\2\xff" + disks.fsd_sector(3, 0, b"a" * 256) + disks.fsd_sector(3, 0, b"b" * 256)
    report = cli.inspect("a.fsd", disks.fsd(disks.dfs([(b"$.F", bytes(9), 30)]), tracks={3: record}))
    assert [(found["position"], found["flags"]) for found in report["sectors"] if found["track"] == 3] == [
        (0, ["duplicate-id"]), (1, ["duplicate-id"])]
    assert health(report) == {"$.F": "suspect"}


def test_double_stepped_disk(cli):
    tracks = {2 * t: b"\x0a\xff" + b"".join(disks.fsd_sector(t, n, SIDE[(t * 10 + n) * 256:][:256]) for n in range(10))
              for t in range(40)}
    report = cli.inspect("a.fsd", disks.fsd(SIDE * 2, tracks={**tracks, **{t: b"\0" for t in range(1, 80, 2)}}))
    assert report["problems"] == [] and cli.extract("a.fsd")["$.GAME"] == GAME


def test_cut_off_fsd_shows_what_there_is(cli):
    report = cli.inspect("a.fsd", disks.fsd(SIDE)[:4000])
    assert "offset 4000" in messages(report)
    assert health(report) == {"$.GAME": "partial", "A.B/C": "intact"}
    assert GAME.startswith(cli.extract("a.fsd")["$.GAME"])


def test_fsd_header_is_decoded(cli):
    cli("report", cli.write("a.fsd", disks.fsd(SIDE)), "--to", "a.html")
    assert all(f"<td>{fact}</td>" in cli.read("a.html").decode() for fact in ("A title", "2014-02-04", "1", "351"))


def test_bad_catalogue_sector(cli):
    report = cli.inspect("a.fsd", disks.fsd(SIDE, {(0, 1): 0x0E}))
    assert (report["verdict"], kinds(report), len(report["files"])) == ("damaged", ["bad-catalogue"], 2)


def test_short_ssd_grows_when_written(cli):
    report = cli.inspect("a.ssd", SIDE[:2560 + 3000])
    assert (report["verdict"], len(report["sectors"]), report["volumes"][0]["free_sectors"]) == ("sound", 400, 385)
    cli("put", "a.ssd", cli.write("NEW", disks.noise(5000, 1)))
    assert cli.extract("a.ssd") == {"$.GAME": GAME, "A.B%2FC": b"text\r", "$.NEW": disks.noise(5000, 1)}


def test_padding_never_hides_a_cut_file(cli):
    cli("put", cli.write("a.ssd", SIDE[:4000]), cli.write("NEW", bytes(5000)), status=2)
    assert cli.read("a.ssd") == SIDE[:4000]


@pytest.mark.parametrize("join", [disks.interleave, bytes.__add__])
def test_dsd_has_two_volumes(cli, join):
    report = cli.inspect("a.dsd", join(SIDE, disks.dfs([(b"$.GAME", b"other", 20)], title=b"BACK")))
    assert [volume["label"] for volume in report["volumes"]] == ["TITLE", "BACK"]
    assert cli.extract("a.dsd")["$.GAME (2)"] == b"other"
    assert list(cli.extract("a.dsd", "raw", ":2.$.GAME").values()) == [b"other"]


def test_watford_takes_62_files(cli):
    cli.write("a.ssd", disks.dfs([(b"$.F%d" % n, b"x", 4 + n) for n in range(31)], watford=[(b"$.G", b"y", 40)]))
    cli("put", "a.ssd", *(cli.write(f"N{n}", b"z") for n in range(30)))
    assert len(health(cli.inspect("a.ssd"))) == 62
    assert "directory is full" in cli("put", "a.ssd", cli.write("MORE", b"z"), status=2).stderr


def test_watford_double_density(cli):
    report = cli.inspect("a.ssd", disks.dfs([(b"$.FAR", GAME, 1200)], total=1440))
    assert len(report["sectors"]) == 1440 and cli.extract("a.ssd") == {"$.FAR": GAME}
    cli("convert", "a.ssd", "a.hfe")
    assert cli.extract("a.hfe") == {"$.FAR": GAME}


@pytest.mark.parametrize("total, far, arrange", [
    (640, 7, bytes), (1280, 900, bytes), (2560, 1400, bytes),
    (2560, 1400, lambda disk: disks.interleave(disk[:327680], disk[327680:], 4096)),
])
def test_adfs_directories_become_folders(cli, total, far, arrange):
    report = cli.inspect("disk", arrange(disks.adfs(total, GAME, far)))
    assert (report["container"], report["problems"], len(report["sectors"])) == ("adfs", [], total)
    assert cli.extract("disk", "native") == {"GAMES/ELK": GAME, "GAMES/ELK.inf": b"ELK FFFF1900 FFFF8023 00000BB8 01\n"}
    assert "read-only" in cli("rm", "disk", "ELK", status=2).stderr


def test_adfs_directory_loop(cli):
    image = disks.patch(disks.adfs(640, GAME), 7 * 256, disks.adfs_directory([(b"UP", 1280, 2, True)]))
    assert "bad-catalogue" in kinds(cli.inspect("a.adf", image))


def test_hfe_keeps_protection(cli):
    over_read = disks.fsd_sector(5, 0, b"p" * 256 + disks.field_crc(b"p" * 256) + b"k" * 254, 0xE1)
    odd = b"\4\xff" + over_read + disks.fsd_sector(5, 1, bytes(256), reported=0) + disks.fsd_sector(77, 200, bytes(128)) * 2
    image = disks.fsd(SIDE, {(1, 1): 0x0E, (1, 2): 0x20, (1, 3): 0x2E, (1, 4): 0x0C}, {5: odd, 6: b"\0", 7: b"\1\0\7\0\0\1"})
    before = cli.inspect("a.fsd", image)
    cli("convert", "a.fsd", "a.hfe")
    for name in ("a.hfe", cli.write("v3.hfe", disks.hfe_v3(cli.read("a.hfe")))):
        assert cli.inspect(name)["sectors"] == [{**found, "code": None} for found in before["sectors"]]
    cli("convert", "a.hfe", "b.fsd")
    assert cli.read("b.fsd").partition(b"TITLE\0")[2] == image.partition(b"A title\0")[2]
    assert "Convert the disk" in cli("rm", "a.hfe", "GAME", status=2).stderr
