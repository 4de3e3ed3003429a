"""What is converted or edited must read the same in other programs. The images are taken apart here, not by Platter."""
import random
import re
import struct

import pytest

import disks
from reports import faults, sector

GAME = disks.noise(2560)
SIDE = disks.dfs([(b"$.GAME", GAME, 10)])
MGT = disks.mgt([disks.zx_file(b"GAME", disks.noise(3000))])
MFM_MARK = b"\xa1\xa1\xa1\xfb"
TURN = 12500


def convert(cli, name, image, output, *options, **expected):
    result = cli("convert", cli.write(name, image), output, *options, **expected)
    return cli.read(output) if result.returncode == 0 else None, result.stderr


# HFE


def hfe_track(image, number):
    block, length = struct.unpack_from("<HH", image, 512 + 4 * number)
    return b"".join(image[at:at + 256] for at in range(512 * block, 512 * block + length, 512))[:length // 2]


def fm_fields(image, number):
    """Each data field's mark, and all the bytes that follow it on the track."""
    cells = "".join(f"{byte:08b}"[::-1] for byte in hfe_track(image, number))
    clocks, data = (int(cells[start::4], 2).to_bytes(len(cells) // 32, "big") for start in (1, 3))
    return [data[at:] for at, clock in enumerate(clocks) if clock == 0xC7 and data[at] != 0xFE]


def is_good(field, size):
    return disks.field_crc(field[1:1 + size], field[:1]) == field[1 + size:3 + size]


def with_track(records, number=1):
    return disks.fsd(SIDE, tracks={number: bytes([len(records), 255]) + b"".join(records)})


@pytest.mark.parametrize("code, reported, mark", [(0xE1, 2, b"\xfb"), (0xE1, 2, b"\xf8"), (0x00, 1, b"\xfb"), (0x0E, 2, b"\xfb"), (0x2E, 1, b"\xf8")])
def test_over_reads_keep_their_data_and_keys(cli, code, reported, mark):
    fields = [GAME[at:at + 256] + disks.field_crc(GAME[at:at + 256], mark) + b"KEY %4d" % at for at in range(0, 2560, 256)]
    records = [disks.fsd_sector(1, number, field.ljust(512, b"\xff"), code, reported) for number, field in enumerate(fields)]
    image, _ = convert(cli, "a.fsd", with_track(records), "b.hfe", "--lossy")
    assert [field[:267] for field in fm_fields(image, 1)] == [mark + field for field in fields]
    assert len(hfe_track(image, 1)) == TURN


def test_over_reads_that_run_into_the_next_sector_come_back_whole(cli):
    track, starts = b"", []
    for number in range(10):
        identity, data = bytes([1, 0, number, 2]), GAME[256 * number:][:256]
        track += bytes(6) + b"\xfe" + identity + disks.field_crc(identity, b"\xfe") + b"\xff" * 11 + bytes(6) + b"\xfb"
        starts.append(len(track))
        track += data + disks.field_crc(data) + disks.noise(5 + 2 * number, number) + b"\xff"
    reads = [track[start:start + 512].ljust(512, b"\xff") for start in starts]
    image, _ = convert(cli, "a.fsd", with_track([disks.fsd_sector(1, n, read, 0xE1) for n, read in enumerate(reads)]), "b.hfe", "--lossy")
    assert [field[1:513] for field in fm_fields(image, 1)[:9]] == reads[:9]


@pytest.mark.parametrize("count, size", [(19, 128), (11, 256), (5, 512)])
def test_a_crowded_track_keeps_every_sector(cli, count, size):
    image, _ = convert(cli, "a.fsd", with_track([disks.fsd_sector(9, n, disks.noise(size, n)) for n in range(count)], 9), "b.hfe")
    assert [is_good(field, size) for field in fm_fields(image, 9)] == [True] * count
    assert len(hfe_track(image, 9)) <= 1.02 * TURN


@pytest.mark.parametrize("seed", range(3))
def test_any_track_takes_one_turn_and_no_cut_sector_reads_as_good(cli, seed):
    choose = random.Random(seed)
    sectors = {track: [(disks.noise(choose.choice([128, 256, 256, 512, 2048]), seed + number), choose.choice([0, 0, 0x0E, 0x20]))
                       for number in range(choose.choice([1, 4, 10, 18, 32, 200]))] for track in range(3, 15)}
    records = {track: bytes([len(own), 255]) + b"".join(disks.fsd_sector(track, n, *one) for n, one in enumerate(own))
               for track, own in sectors.items()}
    image, _ = convert(cli, "a.fsd", disks.fsd(SIDE, tracks=records), "b.hfe", "--lossy")
    for track, own in sectors.items():
        assert TURN <= len(hfe_track(image, track)) <= 1.02 * TURN
        for field, (data, code) in zip(fm_fields(image, track), own):
            assert not is_good(field, len(data)) or (field[1:1 + len(data)] == data and code != 0x0E)
            assert field[1:17] == data[:16]


def test_code_18_is_written_only_where_it_has_data(cli):
    image, losses = convert(cli, "a.fsd", disks.fsd(SIDE, {(1, 3): 0x18, (2, 3): 0x18}), "b.hfe", "--lossy")
    assert [field[1:257] for field in fm_fields(image, 1) if is_good(field, 256)] == [GAME[at:at + 256] for at in range(0, 2560, 256)]
    assert len(fm_fields(image, 2)) == 9 and "will pass for good at track 1 sector 3" in losses


@pytest.mark.parametrize("place, data, stable", [((39, 9), GAME[:256], 24), ((0, 2), GAME[:256], 24),
                                                 ((39, 9), disks.patch(GAME[:256], 32, b"Folio\0"), 128)], ids=range(3))
def test_the_sectors_that_emulators_make_weak_are_weak(cli, place, data, stable):
    source = disks.fsd(disks.patch(SIDE, 256 * (10 * place[0] + place[1]), data), {place: 0x0E, (5, 5): 0x0E})
    assert "Weak bits take the place" in convert(cli, "a.fsd", source, "b.hfe", status=2)[1]
    image, _ = convert(cli, "a.fsd", source, "b.hfe", "--lossy")
    assert image.startswith(b"HXCHFEV3") and [hfe_track(image, track).count(0x2F) for track in (place[0], 5)] == [4 * (256 - stable), 0]
    assert fm_fields(image, place[0])[place[1]][1:1 + stable] == data[:stable]
    assert sector(cli.inspect("b.hfe"), *place)["flags"] == ["weak"]
    assert "Weak bits become fixed" in convert(cli, "a.fsd", source, "b.dsk", status=2)[1]


def test_the_bytes_in_which_an_edsks_copies_differ_are_weak(cli):
    source = disks.edsk(disks.patch(MGT, disks.mgt_offset(50), GAME[:512]), {(9, 0, 1): (32, 32)}, {(9, 0, 1): 2})
    image, _ = convert(cli, "a.dsk", disks.patch(source, source.rindex(GAME[:512]) + 100, b"other"), "b.hfe", "--lossy")
    assert re.findall(b"/+", hfe_track(image, 9)) == [b"/" * 10] and sector(cli.inspect("b.hfe"), 9, 1)["flags"] == ["weak"]


# Status bytes and CRCs


def edsk_statuses(image):
    return {image[at + 4:at + 6].hex() for track in re.finditer(b"Track-Info", image)
            for at in range(track.start() + 24, track.start() + 24 + 8 * image[track.start() + 21], 8)}


@pytest.mark.parametrize("name, image, target", [
    ("a.mgt", MGT[:41472], "b.dsk"), ("a.fsd", disks.fsd(SIDE, {(1, 1): 0x18, (2, 2): 0x18, (3, 3): 0x08}), "b.dsk"),
    ("a.dsk", disks.edsk(MGT, {(4, 0, 2): (4, 0)}, extended=False), "b.edsk")], ids=range(3))
def test_an_edsk_says_bad_in_a_way_that_emulators_heed(cli, name, image, target):
    assert edsk_statuses(convert(cli, name, image, target, "--lossy")[0]) == {"0000", "2020"}
    assert faults(cli.inspect(target)).keys() == faults(cli.inspect(name)).keys()


def test_an_fsd_says_bad_in_a_way_that_emulators_heed(cli):
    convert(cli, "a.ssd", SIDE[:3072], "b.fsd", "--lossy")
    assert [sector(cli.inspect("b.fsd"), 1, number)["code"] for number in range(4)] == ["00", "00", "0E", "0E"]


def with_gap(status, gap):
    """The first sector of an EDSK gets 256 bytes of gap data."""
    image = disks.patch(disks.patch(disks.edsk(MGT, {(0, 0, 1): status}), 52, b"\x16"), 256 + 30, b"\0\3")
    return image[:1024] + gap.ljust(256, b"\x4e") + image[1024:]


@pytest.mark.parametrize("status, mark", [((0, 0), MFM_MARK), ((0, 0x40), b"\xa1\xa1\xa1\xf8")])
def test_an_edit_renews_the_crc_in_an_edsks_gap(cli, status, mark):
    cli("mv", cli.write("a.dsk", with_gap(status, disks.field_crc(MGT[:512], mark))), "GAME", "GAMS")
    assert cli.read("a.dsk")[1024:1028] == disks.field_crc(cli.read("a.dsk")[512:1024], mark) + b"\x4e\x4e"


def test_an_edit_leaves_gap_data_that_is_no_crc(cli):
    cli("mv", cli.write("a.dsk", with_gap((0, 0), b"KEY")), "GAME", "GAMS")
    assert cli.read("a.dsk")[1024:1027] == b"KEY"


def test_the_crc_in_a_gap_follows_the_status(cli):
    image = with_gap((0, 0), disks.field_crc(MGT[:512], MFM_MARK))
    cli("sector", cli.write("a.dsk", image), 0, 1, "--code", "2020")
    assert cli.read("a.dsk")[1024:1026] != image[1024:1026]
    cli("sector", "a.dsk", 0, 1, "--code", "0000")
    assert cli.read("a.dsk") == image


def test_an_edit_renews_the_crc_inside_a_sector_that_is_stored_long(cli):
    record = disks.fsd_sector(9, 0, (GAME[:256] + disks.field_crc(GAME[:256])).ljust(512, b"\xff"), reported=1)
    cli("sector", cli.write("a.fsd", with_track([record], 9)), 9, 0, "--hex", "01 02")
    assert b"\1\2" + GAME[2:256] + disks.field_crc(b"\1\2" + GAME[2:256]) in cli.read("a.fsd")


# What an extension promises

LONG_SIDE = disks.dfs([(b"$.GAME", disks.noise(9000), 2)], 800)
DENSE_SIDE = disks.dfs([(b"$.GAME", disks.noise(9000), 2)], 1440)


@pytest.mark.parametrize("name, image, target, expected", [
    ("a.ssd", LONG_SIDE * 2, "b.dsd", disks.interleave(LONG_SIDE, LONG_SIDE)),
    ("a.dsk", b"".join(MGT[at:at + 5120] for at in range(0, 819200, 10240)), "b.mgt", MGT),
    ("a.dsk", disks.edsk(MGT[:409600]), "b.mgt", MGT)], ids=range(3))
def test_a_new_extension_gets_its_usual_layout(cli, name, image, target, expected):
    assert convert(cli, name, image, target)[0] == expected


def test_a_copy_is_exact_but_says_if_its_name_misleads(cli):
    assert convert(cli, "a.dsd", LONG_SIDE * 2, "b.dsd")[0] == LONG_SIDE * 2
    assert "order of sides" in cli("convert", "a.dsd", "b.dsd").stderr
    assert "should end in .img" in convert(cli, "a.mgt", disks.sides_in_turn(MGT), "b.mgt")[1]
    assert convert(cli, "a.dsd", LONG_SIDE * 2, "b.dsd", "--as", "dsd") == (disks.interleave(LONG_SIDE, LONG_SIDE), "")


@pytest.mark.parametrize("right, image, wrong", [
    ("sdd", DENSE_SIDE, "ssd"), ("ddd", disks.interleave(DENSE_SIDE, DENSE_SIDE, 4608), "dsd"), ("ssd", SIDE, "sdd"),
    ("ads", disks.adfs(640, b"elk"), "adl"), ("adm", disks.adfs(1280, b"elk"), "ads")], ids=range(5))
def test_an_extension_that_promises_another_geometry_is_refused(cli, right, image, wrong):
    convert(cli, "a." + right, image, "a.hfe")
    for source in "a.hfe", "a." + right:
        assert f"should end in .{right}" in cli("convert", source, "b." + wrong, status=2).stderr
    cli("convert", "a.hfe", "b." + right)
    assert cli.read("b." + right) == image and not (cli.folder / ("b." + wrong)).exists()


def test_new_makes_no_single_density_disk_under_a_double_density_name(cli):
    assert "should end in .dsd" in cli("new", "a.ddd", status=2).stderr


def test_sizes_are_those_that_emulators_know(cli):
    assert len(convert(cli, "a.g64", disks.g64(disks.d64([], 36), tracks=36), "b.d64")[0]) == 196608
    written, losses = convert(cli, "a.fsd", disks.fsd(LONG_SIDE + bytes(2560)), "b.ssd", "--lossy")
    assert written == LONG_SIDE and "no place for all 10 sectors of track 80" in losses
