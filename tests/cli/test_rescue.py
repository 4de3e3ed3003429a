import csv
import hashlib
import io
import json
import os
import random

import pytest

import disks
from reports import faults

GAME = disks.noise(40000)
D64 = disks.d64([(0x82, b"GAME", GAME)])
SIDE = disks.dfs([(b"$.GAME", GAME, 2)])
MGT = disks.mgt([disks.zx_file(b"game", GAME)])


def spoil(image, offsets, seed):
    for offset in offsets:
        image = disks.patch(image, offset, disks.noise(40, seed + offset))
    return image


@pytest.mark.parametrize("seed", range(5))
def test_three_spoilt_dumps_merge_back(cli, seed):
    """One has error bytes, one an F64 that no longer matches, and one is a G64 with lost headers."""
    places = random.Random(seed).sample([(track, n) for track in range(1, 8) for n in range(21)], 30)
    first, second, third = places[:15], places[10:25], places[20:] + places[:5]
    cli.write("1.d64", disks.with_errors(spoil(D64, [disks.d64_index(*p) * 256 for p in first], 1), dict.fromkeys(first, 5)))
    cli.write("2.d64", bytes(byte ^ (i % 256 == 9 and (i // 256) in {disks.d64_index(*p) for p in second}) for i, byte in enumerate(D64)))
    cli.write("2.f64", disks.f64(D64))
    cli.write("3.g64", disks.g64(D64, dict.fromkeys(third, 20)))
    inputs = {name: cli.read(name) for name in ("1.d64", "2.d64", "3.g64")}
    result = cli("merge", *inputs, "--to", "out.d64")
    assert "Taken from dump 3" in result.stdout and "Not carried over: The F64" in result.stderr
    assert cli.read("out.d64") == D64 and all(cli.read(name) == data for name, data in inputs.items())


def test_shared_errors_stay(cli):
    protection = {(39, 9): 0x0E, (30, 0): 0x20}
    cli.write("1.fsd", disks.fsd(spoil(SIDE, [3000], 1), {**protection, (1, 1): 0x0E}) + b"tail")
    cli.write("2.fsd", disks.fsd(SIDE, protection, {5: b"\0"}))
    assert "may be protection" in cli("merge", "1.fsd", "2.fsd", "--to", "out.fsd").stdout
    assert cli.read("out.fsd") == disks.fsd(SIDE, protection) + b"tail"
    cli("merge", "2.fsd", "1.fsd", "--to", "other.fsd")
    assert cli.read("other.fsd") == disks.fsd(SIDE, protection)


def test_containers_of_one_machine(cli):
    cli.write("1.dsk", disks.edsk(spoil(MGT, [disks.mgt_offset(3)], 1), {(4, 0, 4): (32, 32)}))
    cli("merge", "1.dsk", cli.write("2.mgt", MGT[:51200]), "--to", "out.mgt")
    assert cli.read("out.mgt") == MGT


@pytest.mark.parametrize("has_checksum", [False, True])
def test_a_vote_is_good_only_if_a_checksum_confirms_it(cli, has_checksum):
    names = [cli.write(f"{n}.d64", disks.with_errors(spoil(D64, [300 + 50 * n], n), {(1, 1): 5})) for n in range(3)]
    if has_checksum:
        cli.write("0.f64", disks.f64(D64, {(1, 1): b"C"}))
    cli("merge", *names, "--to", "out.d64", status=0 if has_checksum else 1)
    assert cli.read("out.d64") == (D64 if has_checksum else disks.with_errors(D64, {(1, 1): 5}))


def test_an_hfe_crc_confirms_a_vote(cli):
    cli("convert", cli.write("a.ssd", SIDE), "a.hfe")
    sound = cli.read("a.hfe")
    names = [cli.write(f"{n}.hfe", disks.patch(sound, 1024 + 512 * 12 + 40 * n, b"\x22\xaa\x22\xaa")) for n in range(3)]
    assert all(faults(cli.inspect(name)) == {(0, 2): "data-error"} for name in names)
    assert "confirmed" in cli("merge", *names, "--to", "out.ssd").stdout and cli.read("out.ssd") == SIDE


def test_conflicts_are_the_users_to_settle(cli):
    other = spoil(D64, [300, 600], 1)
    names = [cli.write("1.d64", D64), cli.write("2.d64", other)]
    assert "track 1 sector 1: Conflict" in cli("merge", *names, "--to", "out.d64", status=2).stdout
    assert not (cli.folder / "out.d64").exists()
    cli("merge", *names, "--to", "out.d64", "--prefer", 1, "--choose", "1/2=2")
    assert cli.read("out.d64") == spoil(D64, [600], 1)
    assert "most agree with dump 2" in cli("merge", *names, cli.write("3.d64", other), "--dry-run", status=1).stdout


@pytest.mark.parametrize("name, image, output, reason", [
    ("2.d64", disks.d64([(0x82, b"GAME", disks.noise(40000, 5))]), "out.d64", "different disks"),
    ("2.mgt", MGT, "out.d64", "different machines"), ("2.d64", D64, "2.d64", "replace an input")], ids=range(3))
def test_refused_merges(cli, name, image, output, reason):
    assert reason in cli("merge", cli.write("1.d64", D64), cli.write(name, image), "--to", output, status=2).stderr


FILLER = b"-=[BAD SECTOR]=-" * 32
# A plain dump, where a sector of its file is, that sector's size, and the same dump with an error recorded there.
KINDS = {
    "ssd": (SIDE, 1280, 256, "fsd", lambda image: disks.fsd(image, {(0, 5): 0x0E})),
    "mgt": (MGT, disks.mgt_offset(3), 512, "dsk", lambda image: disks.edsk(image, {(4, 0, 4): (32, 32)})),
    "d64": (D64, 1280, 256, "d64", lambda image: disks.with_errors(image, {(1, 5): 5})),
}


@pytest.mark.parametrize("fill", [FILLER, bytes(512), b"\xe5" * 512], ids=["filler", "zeros", "E5"])
@pytest.mark.parametrize("kind", KINDS)
def test_fill_never_wins_over_real_bytes(cli, kind, fill):
    image, offset, size, extension, with_error = KINDS[kind]
    filled = [cli.write(f"{n}.{kind}", disks.patch(image, offset, fill[:size])) for n in range(2)]
    cli("merge", *filled, cli.write("real." + kind, image), "--to", "a." + kind, "--prefer", 1)
    assert cli.read("a." + kind) == image
    bad = with_error(spoil(image, [offset + 9], 1))
    cli("merge", *filled, cli.write("bad." + extension, bad), "--to", "b." + extension, status=1)
    assert cli.extract("b." + extension) == cli.extract("bad." + extension)
    assert list(faults(cli.inspect("b." + extension)).values()) == ["data-error"]


def test_zeros_are_believed_if_the_bad_reading_is_mostly_zeros(cli):
    side = disks.patch(SIDE, 1280, bytes(256))
    cli("merge", cli.write("a.fsd", disks.fsd(spoil(side, [1300], 1), {(0, 5): 0x0E})), cli.write("b.fsd", disks.fsd(side)), "--to", "out.ssd")
    assert cli.read("out.ssd") == side


def test_zeros_under_an_error_have_no_vote(cli):
    names = [cli.write(f"{n}.fsd", disks.fsd(disks.patch(SIDE, 1280, bytes(256 * (n < 2))), {(0, 5): 0x0E})) for n in range(3)]
    cli("merge", *names, "--to", "out.fsd", status=1)
    assert cli.read("out.fsd") == cli.read("2.fsd")


def test_a_zeroed_catalogue_does_not_make_its_dump_stale(cli):
    names = cli.write("a.ssd", disks.patch(SIDE, 0, bytes(512))), cli.write("b.fsd", disks.fsd(spoil(SIDE, [1300], 1), {(0, 5): 0x0E}))
    cli("merge", *names, "--to", "out.ssd")
    assert cli.read("out.ssd") == SIDE


OLD, NEW = disks.noise(1500, 1), disks.noise(1400, 2)
# The disk with a second file, a place in that file, and the code for an error.
STATES = {
    "fsd": (lambda name, data: disks.fsd(disks.dfs([(b"$.GAME", GAME, 2), (b"$." + name, data, 160)])), (16, 1), "0E"),
    "dsk": (lambda name, data: disks.edsk(disks.mgt([disks.zx_file(b"game", GAME), disks.zx_file(name, data)])), (12, 1), "2020"),
    "d64": (lambda name, data: disks.d64([(0x82, b"GAME", GAME), (0x82, name, data)]), (8, 12), "05"),
}


@pytest.mark.parametrize("new_first", [True, False])
@pytest.mark.parametrize("old_is_deleted", [True, False])
@pytest.mark.parametrize("kind", STATES)
def test_a_sector_from_another_time_mends_no_file(cli, kind, old_is_deleted, new_first):
    build, place, code = STATES[kind]
    old, new, out = cli.write("old." + kind, build(b"OLD", OLD)), cli.write("new." + kind, build(b"NEW", NEW)), "out." + kind
    if old_is_deleted:
        cli("rm", old, "OLD")
    cli("sector", new, *place, "--code", code)
    cli("sector", new, 4, 5, "--code", code, "--hex", "BA AD", "--offset", 9)
    names = [new, old] if new_first else [old, new]
    result = cli("merge", *names, "--to", out, "--prefer", names.index(new) + 1, status=1)
    assert f"Stays bad; dump {names.index(old) + 1} is from when" in result.stdout
    assert list(cli.extract(out, "raw", "NEW").values()) == [NEW] and faults(cli.inspect(out)) == {place: "data-error"}
    cli("merge", *names, "--to", out, "--prefer", names.index(old) + 1)
    assert cli.extract(out) == cli.extract(old)


def test_a_lost_track_is_not_filled_from_another_time(cli):
    new = disks.fsd(disks.dfs([(b"$.GAME", GAME, 2), (b"$.NEW", NEW, 160)]), tracks={16: b"\0"})
    cli("merge", cli.write("new.fsd", new), cli.write("old.fsd", STATES["fsd"][0](b"OLD", OLD)), "--to", "out.fsd", "--prefer", 1, status=1)
    assert faults(cli.inspect("out.fsd")) == {(16, number): "data-error" for number in range(6)}


TEXT = disks.d64([(0x82, b"TEXT", disks.noise(20) + b"    " + disks.noise(200, 1))])


def with_dropout(first, last):
    """A G64 whose first sector has no flux from one byte to another."""
    image = disks.g64(TEXT)
    start = 686 + 5 + 10 + 9 + 5
    cells = f"{int.from_bytes(image[start:start + 325], 'big'):02600b}"
    cells = cells[:10 * first + 10] + "0" * (10 * (last - first + 1)) + cells[10 * last + 20:]
    return disks.patch(image, start, int(cells, 2).to_bytes(325, "big"))


@pytest.mark.parametrize("spans, confirmed", [
    ([(22, 25), (22, 25), (22, 26)], False), ([(21, 25), (22, 26), (22, 27), (20, 25)], False), ([(22, 25), (22, 25), (90, 91)], False),
    ([(22, 25), (60, 61), (90, 91)], True)])
def test_illegal_codes_have_no_vote(cli, spans, confirmed):
    names = [cli.write(f"{n}.g64", with_dropout(*span)) for n, span in enumerate(spans)]
    assert ("confirmed" in cli("merge", *names, "--to", "out.d64", status=int(not confirmed)).stdout) == confirmed
    assert (cli.read("out.d64")[:256] == TEXT[:256]) == (spans[-1] == (90, 91))


def test_a_checksum_does_not_confirm_a_dropout_that_the_dumps_share(cli):
    cli.write("0.f64", disks.f64(TEXT, {(1, 0): b"C"}))
    spans = (21, 25), (22, 26), (22, 25)
    images = [disks.patch(disks.patch(TEXT, first, bytes(last - first + 1)), 100 + 9 * n, b"?") for n, (first, last) in enumerate(spans)]
    names = [cli.write(f"{n}.d64", disks.with_errors(image, {(1, 0): 5})) for n, image in enumerate(images)]
    assert "nothing confirms it" in cli("merge", *names, "--to", "out.d64", status=1).stdout


@pytest.mark.parametrize("name, image", [("ssd", SIDE[:40704]), ("dsd", disks.interleave(SIDE, SIDE)[:92160]),
                                         ("ads", disks.adfs(640, b"elk")[:4096])], ids=range(3))
def test_identical_short_images_merge(cli, name, image):
    cli("merge", cli.write("a." + name, image), cli.write("b." + name, image), "--to", "out." + name)
    assert cli.read("out." + name) == image


def over_read(key):
    return {30: b"\1\xff" + disks.fsd_sector(30, 0, (bytes(256) + disks.field_crc(bytes(256)) + key).ljust(512, b"\xff"), 0xE1)}


@pytest.mark.parametrize("name, first, second, difference", [
    ("fsd", disks.fsd(SIDE), disks.fsd(SIDE, {(1, 1): 0x20}), "Good against Deleted data (20)"),
    ("fsd", disks.fsd(SIDE, {(1, 1): 0x0E}), disks.fsd(SIDE, {(1, 1): 0x2E}), "(0E) against"),
    ("fsd", disks.fsd(SIDE, {(30, 1): 0x08}), disks.fsd(SIDE, {(30, 1): 0x0A}), "(08) against"),
    ("fsd", disks.fsd(SIDE, tracks=over_read(b"ONE")), disks.fsd(SIDE, tracks=over_read(b"TWO")), "in the over-read"),
    ("fsd", *(disks.fsd(SIDE, tracks={30: b"\1\xff" + disks.fsd_sector(track, 0, bytes(256))}) for track in (30, 99)), "in the ID"),
    ("dsk", disks.edsk(MGT), disks.edsk(MGT, {(4, 0, 4): (0, 0x40)}), "against Deleted data"),
    ("d64", disks.with_errors(D64, {(30, 0): 2}), disks.with_errors(D64, {(30, 0): 3}), "(DOS 20) against No sync")], ids=range(7))
def test_diff_sees_marks_and_codes(cli, name, first, second, difference):
    lines = cli("diff", cli.write("a." + name, first), cli.write("b." + name, second), status=1).stdout.splitlines()
    assert difference in lines[0] and len(lines) == 2
    cli("diff", "b." + name, "b." + name)


def test_diff(cli):
    cli("diff", cli.write("a.d64", D64), cli.write("a.g64", disks.g64(D64)))
    changed = disks.with_errors(disks.patch(D64, 264, bytes([D64[264] ^ 1])), {(30, 0): 5})
    lines = cli("diff", "a.d64", cli.write("b.d64", changed), "--bytes", status=1).stdout.splitlines()
    assert (lines[0], *lines[2:4]) == ("Track 1, sector 1: Different", "Track 30, sector 0: Good only in the first dump", "“GAME”: Contents differ")
    assert lines[1].startswith(f"  0008 *{D64[264]:02X} ") and f"|*{D64[264] ^ 1:02X}" in lines[1]


@pytest.mark.parametrize("codes, tracks, cause, evidence", [
    ({}, {}, None, None), ({(1, 1): 0x0E}, {}, "decay", "in files"), ({(30, 1): 0x0E}, {}, None, "either"),
    ({(30, 1): 0x0E, (31, 4): 0x0E, (35, 0): 0x18}, {}, "decay", "typical of wear"),
    ({(30, 1): 0x20}, {}, "protection", "Deleted-data"), ({(1, 1): 0x0E, (30, 1): 0x20}, {}, "both", "Deleted-data"),
    ({}, {40: b"\1\xff" + disks.fsd_sector(40, 1, bytes(128), 0x0E)}, "protection", "duplicator")])
def test_protection_or_decay(cli, codes, tracks, cause, evidence):
    report = cli.inspect("a.fsd", disks.fsd(SIDE + bytes(2560 * len(tracks)), codes, tracks))
    assert report["likely_cause"] == cause and (evidence in report["evidence"][0] if evidence else not report["evidence"])


def test_report_is_self_contained(cli):
    cli("report", cli.write("a.d64", disks.with_errors(D64, {(1, 1): 5})), "--to", "a.html")
    html = cli.read("a.html").decode()
    assert hashlib.sha256(GAME).hexdigest() in html and "track 1 sector 1" in html and 'src="data:image/png' in html
    assert "http" not in html.replace("http-equiv", "").partition("base64,")[0]


@pytest.fixture
def collection(cli):
    for name, data in {
            "a.d64": D64, "b/again.g64": disks.g64(D64), "b/worn.d64": disks.with_errors(D64, {(1, 1): 5}), "c.ssd": SIDE,
            "d.ssd": disks.dfs([], title=b"=1+1"), "empty.d64": b"", "notes.txt": b"no disk\n" * 99}.items():
        cli.write("all/" + name, data)
    os.mkfifo(cli.folder / "all/pipe.d64")
    for name, target in (("b/up", ".."), ("self", "self"), ("dangling.d64", "gone")):
        (cli.folder / "all" / name).symlink_to(target)


def test_check_a_folder(cli, collection):
    result = cli("check", "all", "--json", status=1)
    rows = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(row["path"], row["verdict"], row["identical_to"], row["similar_to"]) for row in rows] == [
        ("all/a.d64", "sound", None, None), ("all/b/again.g64", "sound", "all/a.d64", None), ("all/b/worn.d64", "damaged", None, "all/a.d64"),
        ("all/c.ssd", "sound", None, None), ("all/d.ssd", "sound", None, None), ("all/empty.d64", None, None, None)]
    assert "empty" in rows[-1]["error"] and "unreadable: 1, other files skipped: 4" in result.stderr


def test_csv_holds_no_formula(cli, collection):
    rows = list(csv.DictReader(io.StringIO(cli("check", "all", "--csv", status=1).stdout)))
    assert (rows[4]["label"], rows[2]["hurt_files"], len(rows)) == ("'=1+1", "1", 6)


def test_check_exit_status(cli, collection):
    cli("check", "all/a.d64", "all/c.ssd")
    cli("check", cli.write("odd.d64", disks.with_errors(D64, {(30, 0): 5})))
    cli("check", "odd.d64", "--strict", status=1)
    assert "all/a.d64: sound" in cli("check", "all/notes.txt", "all/a.d64", status=2).stdout


def test_order_is_stable(cli):
    names = [cli.write(f"many/{n:03}.ssd", SIDE[:512] if n % 7 else SIDE) for n in range(200)]
    assert [json.loads(line)["path"] for line in cli("check", "many", "--json", status=1).stdout.splitlines()] == names


@pytest.mark.parametrize("code, data", [(5, disks.noise(256, 9)), (2, bytes(256))], ids=["wrong bytes", "filler"])
def test_plain_copy_of_a_bad_dump_mends_nothing(cli, code, data):
    plain = disks.patch(D64, 256, data)
    inputs = cli.write("plain.d64", plain), cli.write("bad.d64", disks.with_errors(plain, {(1, 1): code}))
    cli("merge", *inputs, "--to", "a.d64", status=1)
    assert cli.read("a.d64") == cli.read("bad.d64")
    cli("merge", *inputs, cli.write("plain2.d64", plain), cli.write("good.d64", D64), "--to", "b.d64")
    assert cli.read("b.d64") == D64
