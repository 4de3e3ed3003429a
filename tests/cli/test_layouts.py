"""Telling from the files how a dump is laid out."""
import random

import pytest

import disks
import programs
from reports import health, kinds

A, B = disks.noise(9000, 1), disks.noise(9000, 2)


def side(name, payload, total=800, size=204800):
    return disks.patch(disks.dfs([(name, payload, 2)], 1440), 262, total.to_bytes(2, "big"))[:size]


def payloads(cli, name, image):
    return sorted(cli.extract(cli.write(name, image)).values())


@pytest.mark.parametrize("offset, new", [
    (262, b"\0\0"), (261, b"\x15"), (8, b"\x0cB\7    $\x15\1A    $"), (8, b"\0\0\0\0\0\0\1$\2\2\2\2\2\2\2$")],
    ids=["no sectors", "odd count", "control codes", "only control codes"])
@pytest.mark.parametrize("name", ["a.ssd", "no-extension"])
def test_odd_catalogue_that_the_machine_loads_from(cli, offset, new, name):
    assert payloads(cli, name, disks.patch(disks.dfs([(b"$.A", A, 2), (b"$.B", B, 40)]), offset, new)) == sorted([A, B])
    assert cli.inspect(name)["verdict"] != "damaged"


@pytest.mark.parametrize("seed", range(60))
def test_any_layout_is_read_rightly_or_doubted(cli, seed):
    """Whatever the extension says, wherever the image stops, and whatever a transfer added."""
    generator = random.Random(seed)
    sectors, tracks = generator.choice([10, 10, 16, 18]), generator.choice([40, 80])
    size = sectors * tracks * 256
    files = [generator.choice([disks.noise(generator.randrange(5000, 40000), seed + n), programs.bbc(300, seed + n)]) for n in (0, 1)]
    front, back = (side(b"$.F", file, sectors * tracks, size) for file in files)
    order = generator.choice(["one side", "alternating", "following", "blank back"])
    if order in ("one side", "blank back"):
        files, back = files[:1], bytes(size)
    image = {"one side": front, "following": front + back}.get(order) or disks.interleave(front, back, sectors * 256)
    if generator.random() < 0.5:
        image = image[:-(-len(image.rstrip(b"\0")) // 256) * 256 + 256 * generator.randrange(3)]
    image += generator.choice([b"", b"", b"\x1a" * 128, b"\x1a" * 1024, bytes(128)])
    name = generator.choice(["a.ssd", "a.dsd", "a.img"])
    assert payloads(cli, name, image) == sorted(files)
    assert set(health(cli.inspect(name)).values()) == {"intact"}


def test_single_side_padded_to_the_size_of_two(cli):
    assert payloads(cli, "a.ssd", side(b"$.A", A).ljust(409600, b"\0")) == [A]


def test_second_side_with_an_odd_size(cli):
    assert payloads(cli, "a.dsd", disks.interleave(side(b"$.A", A), side(b"$.B", B, 790))[:30720]) == sorted([A, B])


def test_file_that_looks_like_a_second_catalogue(cli):
    payload = disks.patch(A, 2048, disks.dfs([], 800, b"")[:512])
    assert payloads(cli, "a.ssd", side(b"$.A", payload, size=9728)) == [payload]


def test_solidisk_file_beyond_sector_1023(cli):
    image = disks.patch(side(b"$.A", bytes(9000), 1280, 327680), 270, b"\x04")
    assert payloads(cli, "a.sdd", disks.patch(image, 1026 * 256, A)) == [A]
    assert "does not write" in cli("put", "a.sdd", cli.write("new", b"x"), status=2).stderr


def test_sides_that_nothing_settles(cli):
    """Old data fills both sides, and the file is noise."""
    image = disks.patch(disks.noise(204800, 3), 0, side(b"$.A", A, 400)[:512])
    report = cli.inspect("a.ssd", image)
    assert (report["verdict"], kinds(report), health(report)) == ("irregular", ["ambiguous-format"], {"$.A": "suspect"})
    cli("put", "a.ssd", cli.write("new", b"x"), status=2)
    assert health(cli.inspect("a.ssd", None, "--format", "ssd")) == {"$.A": "intact"}


def adfs_l(payload, old_data=False):
    disk = disks.adfs(2560, payload)
    return disks.patch(disks.noise(len(disk), 4), 0, disk[:12 * 256 + len(payload)]) if old_data else disk


def test_adfs_order_follows_the_files(cli):
    assert payloads(cli, "a.adl", adfs_l(A)) == [A]
    assert payloads(cli, "a.adl", disks.interleave(adfs_l(A)[:327680], adfs_l(A)[327680:], 4096)) == [A]
    assert payloads(cli, "a.adl", adfs_l(programs.bbc(300), old_data=True)) == [programs.bbc(300)]


def test_adfs_order_that_nothing_settles(cli):
    report = cli.inspect("a.adl", adfs_l(A, old_data=True))
    assert (kinds(report), health(report)) == (["ambiguous-format"], {"ELK": "suspect"})


@pytest.mark.parametrize("padding", [b"\x1a" * 128, b"\x1a" * 1024, bytes(512)])
@pytest.mark.parametrize("name, image", [
    ("a.adf", disks.adfs(1280, A)), ("a.d64", disks.d64([(0x82, b"A", A)])), ("a.mgt", disks.mgt([disks.zx_file(b"A", A)]))],
    ids=["adfs", "d64", "mgt"])
def test_padding_from_a_transfer(cli, name, image, padding):
    assert payloads(cli, name, image + padding) == [A] and cli.inspect(name)["verdict"] == "sound"


def test_sad_with_alternating_sides(cli):
    assert payloads(cli, "a.sad", b"Aley's disk backup\2\x50\x0a\x08" + disks.mgt([disks.zx_file(b"A", A)])) == [A]


def test_catalogue_on_the_second_side_only(cli):
    image = disks.interleave(b"\xe5" * 204800, side(b"$.B", B))
    assert payloads(cli, "a.dsd", image) == [B]


@pytest.mark.parametrize("head", [0, 1])
def test_fsd_with_both_sides_in_each_track(cli, head):
    def record(disk, track, head):
        return b"".join(disks.patch(disks.fsd_sector(track, n, disk[(track * 10 + n) * 256:][:256]), 1, [head]) for n in range(10))

    tracks = {track: b"\x14\xff" + record(side(b"$.A", A, 400), track, 0) + record(side(b"$.B", B, 400), track, head)
              for track in range(40)}
    assert payloads(cli, "a.fsd", disks.fsd(bytes(102400), tracks=tracks)) == sorted([A, B])
    assert cli.inspect("a.fsd")["problems"] == []


def test_40_tracks_over_an_older_80(cli):
    new, old = side(b"$.A", A, 400), disks.noise(204800)
    tracks = {track: b"\x0a\xff" + b"".join(disks.fsd_sector(track // 2, n, new[(track // 2 * 10 + n) * 256:][:256]) for n in range(10))
              for track in range(0, 80, 2)}
    assert payloads(cli, "a.fsd", disks.fsd(old, {(3, 3): 0x0E}, tracks)) == [A]
    report = cli.inspect("a.fsd")
    assert (report["verdict"], report["likely_cause"]) == ("sound", None)


def test_short_sides_in_turn_whose_catalogues_claim_eighty_tracks(cli):
    front, back = (side(b"$.F", file, 800, 102400)[:102400] for file in (A, programs.bbc(300)))
    assert payloads(cli, "a.dsd", front + back) == sorted([A, programs.bbc(300)])


def test_padding_as_long_as_a_table_of_error_bytes(cli):
    report = cli.inspect("a.d64", disks.d64([(0x82, b"A", A)]) + b"\x1a" * 683)
    assert (report["verdict"], report["basis"]) == ("sound", "structure")
