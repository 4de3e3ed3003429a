"""Damage that no error code records."""
import csv
import random

import pytest

import disks
import programs
from reports import faults, health, kinds, messages

CODE = disks.noise(3000)
FILLERS = [b"-=[BAD SECTOR]=-", b"!! BAD SECTOR !!", b"!!  MISSING   !!", b">MISSING BLOCK<!", b"<MISSINGSECTOR!>"]
DIRECTORY = disks.d64_index(18, 1) * 256

# Each has GAME, and where the third sector of that lies.
SSD = disks.dfs([(b"$.GAME", CODE, 2)])
D64 = disks.d64([(0x82, b"GAME", CODE), (0x82, b"OTHER", disks.noise(1500, 1))])
MGT = disks.mgt([disks.zx_file(b"GAME", CODE), disks.zx_file(b"OTHER", disks.noise(1500, 1))])
PLAIN = {"a.ssd": (SSD, 4 * 256, 256), "a.d64": (D64, 2 * 256, 256), "a.mgt": (MGT, disks.mgt_offset(2), 512),
         "a.adm": (disks.adfs(1280, CODE), 14 * 256, 256)}


def suspected(report):
    return [index for index, sector in enumerate(report["sectors"]) if sector["suspicion"]]


def hurt(report):
    return [name for name, state in health(report).items() if state != "intact"]


@pytest.mark.parametrize("name", PLAIN)
@pytest.mark.parametrize("filler", FILLERS)
def test_filler_in_a_file(cli, name, filler):
    image, offset, size = PLAIN[name]
    report = cli.inspect(name, disks.patch(image, offset, filler * (size // 16)))
    assert (report["verdict"], report["hurt_files"], list(faults(report).values())) == ("damaged", 1, ["missing"])
    assert [report["sectors"][index]["suspicion"] for index in suspected(report)] == ["filler"]
    assert any(problem["inferred"] and "Filler from" in problem["message"] for problem in report["problems"])


def test_filler_in_an_image_that_reports_no_error(cli):
    report = cli.inspect("a.fsd", disks.fsd(disks.patch(SSD, 1024, FILLERS[0] * 16)))
    assert (report["basis"], health(report)) == ("reported", {"$.GAME": "partial"})


def test_filler_in_the_catalogue_lists_no_files(cli):
    report = cli.inspect("a.ssd", disks.patch(SSD, 256, FILLERS[0] * 16))
    assert (report["verdict"], kinds(report), report["files"]) == ("damaged", ["bad-catalogue"], [])


def test_filler_on_tracks_that_the_disk_never_had(cli):
    assert cli.inspect("a.ssd", SSD + FILLERS[0] * 6400)["verdict"] == "sound"


def test_filler_that_was_copied_with_a_file(cli):
    report = cli.inspect("a.d64", disks.d64([(0x82, b"GAME", disks.patch(CODE, 1000, FILLERS[0] * 16))]))
    assert report["files"][0]["suspicion"] == "copied-filler"


@pytest.mark.parametrize("block", [0, 5, 11])
@pytest.mark.parametrize("blank", [bytes(256), b"\x4b" + b"\1" * 255, b"\0" + b"\1" * 255])
def test_blank_sector_in_a_commodore_chain(cli, block, blank):
    report = cli.inspect("a.d64", disks.patch(D64, block * 256, blank))
    assert health(report) == {"GAME": "partial", "OTHER": "intact"} and "which is blank" in messages(report)


def test_commodore_chain_that_ends_early_leaves_its_rest_behind(cli):
    assert health(cli.inspect("a.d64", disks.patch(D64, 5 * 256, b"\0\xff")))["GAME"] == "partial"


def test_commodore_chain_that_strays_into_free_sectors(cli):
    stray = disks.patch(disks.patch(D64, 5 * 256, b"\2\0"), disks.d64_index(2, 0) * 256, b"\0\x40old")
    assert hurt(cli.inspect("a.d64", disks.patch(stray, 7 * 256, bytes(256)))) == ["GAME"]


def test_mgt_file_whose_last_sector_is_noise(cli):
    report = cli.inspect("a.mgt", disks.patch(MGT, disks.mgt_offset(5), b"\xe5" * 512))
    assert hurt(report) == ["GAME"] and suspected(report) == [report["files"][0]["sectors"][-1]]


def test_bad_link_says_where_it_points(cli):
    report = cli.inspect("a.mgt", disks.patch(MGT, disks.mgt_offset(2) + 510, b"\x63\x2a"))
    assert "track 4 sector 3 links to track 99 sector 42" in messages(report)


BASIC = {
    "bbc": ("a.ssd", lambda seed: disks.dfs([(b"$.P", programs.bbc(120, seed), 2, 0x8023)]), lambda n: (n + 2) * 256, 256),
    "z80": ("a.ssd", lambda seed: disks.dfs([(b"$.P", programs.bbc_z80(120, seed), 2)]), lambda n: (n + 2) * 256, 256),
    "c64": ("a.d64", lambda seed: disks.d64([(0x82, b"P", programs.commodore(120, seed))]), lambda n: n * 256 + 2, 254),
    "c128": ("a.d64", lambda seed: disks.d64([(0x82, b"P", programs.commodore(120, seed, 0x1C01))]), lambda n: n * 256 + 2, 254),
    "zx": ("a.mgt", lambda seed: disks.mgt([programs.zx(b"P", 240, seed)]), disks.mgt_offset, 510),
    "sam": ("a.mgt", lambda seed: disks.mgt([programs.sam(b"P", 240, seed)]), disks.mgt_offset, 510),
}


@pytest.mark.parametrize("dialect", BASIC)
@pytest.mark.parametrize("seed", range(8))
def test_spoiled_sector_of_basic_is_found_and_placed(cli, dialect, seed):
    """Links are left as they are, so only the lines can tell."""
    name, make, offset, size = BASIC[dialect]
    generator = random.Random(seed)
    block = generator.randrange(1, 14)
    spoiled = [bytes(size), b"\xe5" * size, b"\xff" * size, generator.randbytes(size)][seed % 4]
    assert cli.inspect(name, make(seed))["problems"] == []
    report = cli.inspect(name, disks.patch(make(seed), offset(block), spoiled))
    assert (report["files"][0]["health"], report["files"][0]["suspicion"]) == ("suspect", "basic")
    assert suspected(report) == [report["files"][0]["sectors"][block]]


@pytest.mark.parametrize("block", [0, -1])
def test_blank_sector_at_either_end_of_basic(cli, block):
    image = disks.dfs([(b"$.P", programs.bbc(120), 2, 0x8023)])
    sector = cli.inspect("a.ssd", image)["files"][0]["sectors"][block]
    assert suspected(cli.inspect("a.ssd", disks.patch(image, sector * 256, bytes(256)))) == [sector]


def test_inferred_damage_gives_its_bytes_and_its_evidence(cli):
    image = disks.patch(disks.dfs([(b"$.P", programs.bbc(120), 2)]), 5 * 256, bytes(256))
    assert messages(cli.inspect("a.ssd", image)) == (
        "Bytes $0300–$03FF of “$.P”, at track 0 sector 5, may be wrong. Inferred because its BASIC lines stop making sense.")
    assert "Inferred because its BASIC" in cli("extract", "a.ssd", "--to", "out", status=1).stderr
    assert "“$.P” is not intact. Inferred from the contents" in cli("ls", "a.ssd", status=None).stdout


@pytest.mark.parametrize("spoiled", [bytes(256), disks.noise(256)])
def test_text_that_is_interrupted(cli, spoiled):
    report = cli.inspect("a.ssd", disks.patch(disks.dfs([(b"$.T", programs.text(60), 2)]), 4 * 256, spoiled))
    assert report["files"][0]["suspicion"] == "text" and suspected(report) == [4]


def test_lone_sector_of_format_fill_in_code(cli):
    assert suspected(cli.inspect("a.ssd", disks.patch(SSD, 1024, b"\xe5" * 256))) == [4]


@pytest.mark.parametrize("file, offset, new", [
    (disks.zx_file(b"F", b"abc"), 0, bytes(512)), (disks.zx_file(b"F", CODE), 1, b"\1"), (disks.sam_file(b"F", CODE), 7, b"\2")])
def test_header_that_contradicts_the_directory(cli, file, offset, new):
    report = cli.inspect("a.mgt", disks.patch(disks.mgt([file]), disks.mgt_offset(0) + offset, new))
    assert (report["verdict"], report["files"][0]["suspicion"]) == ("damaged", "header")


@pytest.mark.parametrize("name, image, losers", [
    ("a.d64", disks.patch(D64, 3 * 256, b"\1\x0e"), ["GAME"]),
    ("a.d64", disks.patch(D64, DIRECTORY + 35, b"\1\0"), ["OTHER"]),
    ("a.d64", disks.patch(D64, DIRECTORY + 35, b"\1\6"), ["OTHER"]),
    ("a.mgt", disks.patch(MGT, 256, disks.patch(MGT[256:512], 13, b"\4\2\x0e\0")), ["OTHER"]),
    ("a.ssd", disks.dfs([(b"$.NEW", programs.bbc(40), 6), (b"$.OLD", b"", 2)]).replace(b"\0\x19\0\x19\0\0", b"\0\x19\0\x19\0\6"),
     ["$.OLD"]),
    ("a.ssd", disks.dfs([(b"$.A", disks.noise(600), 2), (b"$.B", disks.noise(600), 4)]), ["$.B", "$.A"]),
    ("a.ssd", disks.dfs([(b"$.A", CODE, 2), (b"$.B", disks.noise(600), 4)]), ["$.B", "$.A"]),
], ids=["led into another", "same start", "starts within", "mgt", "a program is whole", "nothing tells", "wholly within"])
def test_which_cross_linked_file_was_overwritten(cli, name, image, losers):
    report = cli.inspect(name, image)
    assert (report["verdict"], hurt(report)) == ("damaged", losers) and "cross-link" in kinds(report)


@pytest.mark.parametrize("name", PLAIN)
@pytest.mark.parametrize("ending", [b"\n", b"\r"])
def test_added_line_endings_are_reported_and_taken_out(cli, name, ending):
    image = PLAIN[name][0]
    cli.write("good-" + name, image)
    report = cli.inspect(name, image.replace(ending, b"\r\n"))
    assert kinds(report) == ["text-transfer"] and set(health(report).values()) == {"suspect"}
    assert cli.extract(name) == cli.extract("good-" + name)
    cli("convert", name, "copy-" + name)
    assert cli.read("copy-" + name) == cli.read(name)
    assert "transfer as text" in cli("sector", name, 1, 1, "--hex", "00", status=2).stderr


@pytest.mark.parametrize("old, new", [(b"\r\n", b"\n"), (b"\r", b"\n"), (b"\n", b"\r")])
def test_lost_line_endings_are_reported(cli, old, new):
    image = disks.dfs([(b"$.GAME", b"\0\r\n\0" + disks.noise(30000), 2)])
    assert "text-transfer" in kinds(cli.inspect("a.ssd", image.replace(old, new)))


@pytest.mark.parametrize("name, image", [
    ("a.ssd", disks.patch(disks.dfs([(b"$.A", CODE, 2), (b"$.B", CODE, 20)]), 0, bytes(256))),
    ("a.ssd", disks.patch(SSD, 256, bytes(256))),
    ("a.d64", disks.patch(D64, DIRECTORY, bytes(256))),
    ("a.d64", disks.patch(D64, DIRECTORY, b"\xe5" * 256)),
    ("a.d64", disks.patch(D64, DIRECTORY - 256, bytes(256))),
    ("a.mgt", disks.patch(disks.mgt([disks.zx_file(b"F%d" % n, CODE) for n in range(6)]), 512, bytes(512))),
    ("a.adm", disks.patch(disks.adfs(1280, CODE), 512, bytes(256))),
], ids=["dfs names", "dfs places", "cbm directory", "cbm junk", "cbm header", "mgt", "adfs"])
def test_blank_catalogue_sector(cli, name, image):
    report = cli.inspect(name, image)
    assert report["verdict"] == "damaged" and "bad-catalogue" in kinds(report)


def test_bookkeeping_that_the_dos_would_trip_on(cli):
    side = disks.dfs([(b"$.A", CODE, 2), (b"$.B", CODE, 20)])
    swapped = disks.patch(disks.patch(side, 8, side[16:24] + side[8:16]), 264, side[272:280] + side[264:272])
    unsorted = disks.patch(disks.adfs(1280, CODE), 7 * 256, disks.adfs_directory([(b"b", 3000, 12, False), (b"A", 0, 12, False)]))
    for report in cli.inspect("a.ssd", swapped), cli.inspect("a.adm", unsorted):
        assert (report["verdict"], report["hurt_files"]) == ("irregular", 0) and "out of order" in messages(report)


@pytest.mark.parametrize("name, image, basis, words", [
    ("a.ssd", SSD, "structure", "No damage found. This format does not record read errors"),
    ("a.d64", D64 + bytes(683), "structure", "No damage found"),
    ("a.d64", disks.with_errors(D64, {}), "reported", "The dump reports no read errors"),
    ("a.fsd", disks.fsd(SSD), "reported", "The dump reports no read errors"),
    ("a.dsk", disks.edsk(MGT), "reported", "The dump reports no read errors"),
    ("a.g64", disks.g64(D64), "verified", "Every sector passes its checksum"),
], ids=["ssd", "error bytes of zero", "error bytes", "fsd", "edsk", "g64"])
def test_verdict_says_what_it_rests_on(cli, name, image, basis, words):
    assert cli.inspect(name, image)["basis"] == basis and f"[{basis}]" in cli("check", name).stdout
    assert next(csv.DictReader(cli("check", "--csv", name).stdout.splitlines()))["basis"] == basis
    cli("report", name, "--to", "r.html")
    assert words in cli.read("r.html").decode()
    assert ("Intact" in cli("ls", name).stdout) == (basis != "structure")


def test_an_f64_verifies_only_its_own_disk(cli):
    cli.write("a.f64", disks.f64(D64))
    assert cli.inspect("a.d64", D64)["basis"] == "verified"
    assert cli.inspect("a.d64", disks.d64([(0x82, b"GAME", disks.noise(9000, 5))]))["basis"] == "structure"


@pytest.mark.parametrize("slip", [-256, -700, 3, 512])
def test_image_that_lost_or_gained_bytes(cli, slip):
    program = programs.bbc(40)
    image = disks.dfs([(b"$.FIRST", program, 2, 0x8023), (b"$.CODE", CODE, 20), (b"$.LAST", program, 40, 0x8023)])
    report = cli.inspect("a.ssd", image[:6000] + bytes(max(slip, 0)) + image[6000 - min(slip, 0):])
    assert sorted(hurt(report)) == ["$.CODE", "$.LAST"]
    assert f"has {'lost' if slip < 0 else 'gained'} {abs(slip)} byte" in messages(report)


@pytest.mark.parametrize("first, count", [(0, 1), (4, 5), (12, 30)])
def test_noise_over_the_start_or_much_of_basic(cli, first, count):
    image = disks.dfs([(b"$.P", programs.bbc(120), 2, 0x8023)])
    assert hurt(cli.inspect("a.ssd", disks.patch(image, (first + 2) * 256, disks.noise(count * 256)))) == ["$.P"]


def test_text_that_is_padded_from_its_end(cli):
    padded = programs.text(60)[:1023] + bytes(200)
    assert cli.inspect("a.ssd", disks.dfs([(b"$.T", padded, 2)]))["problems"] == []


def test_file_that_ends_in_the_same_sector_as_another_is_no_alias(cli):
    image = disks.dfs([(b"$.OLD", CODE, 2), (b"$.NEW", disks.noise(300), 12)])
    assert "cross-link" in kinds(cli.inspect("a.ssd", image))


@pytest.mark.parametrize("skipped", [1, 6])
def test_commodore_link_that_jumps_over_sectors(cli, skipped):
    report = cli.inspect("a.d64", disks.patch(D64, 2 * 256, bytes([1, 3 + skipped])))
    assert hurt(report) == ["GAME"] and f"track 1 sector 2 links straight to track 1 sector {3 + skipped}" in messages(report)


def test_commodore_last_sector_whose_link_is_zeroed(cli):
    assert hurt(cli.inspect("a.d64", disks.patch(D64, 11 * 256, bytes(2)))) == ["GAME"]


def written(cli, name, content):
    cli("new", "new.d64")
    cli("put", "new.d64", cli.write(name, content))
    return cli.read("new.d64"), cli.inspect("new.d64")["files"][0]["sectors"]


def test_relative_file_whose_chain_disagrees_with_its_side_sector(cli):
    image, sectors = written(cli, "x.r00", disks.p00(b"BASE", CODE, 100))
    links = [image[sector * 256:sector * 256 + 2] for sector in sectors]
    for block, link in (2, links[3]), (4, links[2]), (3, links[4]):
        image = disks.patch(image, sectors[block] * 256, link)
    assert hurt(cli.inspect("a.d64", image)) == ["BASE"]


def test_geos_index_that_has_lost_records(cli):
    image, _ = written(cli, "x.cvt", disks.cvt(b"geoNote", [disks.noise(600, seed) for seed in range(3)]))
    index = disks.d64_index(*image[DIRECTORY + 3:DIRECTORY + 5]) * 256
    assert health(cli.inspect("a.d64", disks.patch(image, index + 4, bytes(4)))) == {"geoNote": "partial"}


@pytest.mark.parametrize("sector", [bytes(256), FILLERS[0] * 16])
def test_adfs_directory_with_a_lost_sector(cli, sector):
    directory = disks.adfs_directory([(b"F%02d" % n, 0, 12, False) for n in range(25)])
    image = disks.patch(disks.adfs(1280, CODE), 7 * 256, disks.patch(directory, 256, sector))
    report = cli.inspect("a.adm", image)
    assert report["verdict"] == "damaged" and "bad-catalogue" in kinds(report)
    assert not any("BAD" in name or "SECTOR" in name for name in health(report))


def test_adfs_map_of_zeros(cli):
    assert "bad map" in messages(cli.inspect("a.adm", disks.patch(disks.adfs(1280, CODE), 0, bytes(256))))
