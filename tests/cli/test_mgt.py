import pytest

import disks
from reports import faults, health, kinds, messages, sector

CODE = disks.noise(4000)
DISK = disks.mgt([disks.zx_file(b"code", CODE), disks.sam_file(b"big", disks.noise(420000, 1))])


def link(image, bit, target):
    return disks.patch(image, disks.mgt_offset(bit) + 510, target)


@pytest.mark.parametrize("name", ["a.mgt", "A.IMG", "a.dsk", "a.d81", "a"])
@pytest.mark.parametrize("container, arrange", [("mgt", bytes), ("img", disks.sides_in_turn)])
def test_side_order_goes_by_content(cli, name, container, arrange):
    report = cli.inspect(name, arrange(DISK))
    assert (report["container"], report["problems"]) == (container, [])
    assert cli.extract(name) == {"code": CODE, "big": disks.noise(420000, 1)}
    assert {found["track"] for found in report["sectors"]} == {*range(80), *range(128, 208)}


def test_a_blank_disk_names_its_ambiguity(cli):
    assert "fits both MGT and IMG" in messages(cli.inspect("blank", bytes(819200)))
    assert cli.inspect("blank.img", bytes(819200))["container"] == "img"
    assert cli.inspect("blank", None, "--format", "d81")["container"] == "d81"


def test_every_kind_of_payload(cli):
    record = (bytes(14) + b"\x05\0" + bytes(11) + b"hello").ljust(540, b"\0")
    cli.write("a.mgt", disks.mgt([
        disks.snapshot(bytes(49152)), (8, b"special", CODE[:1024], {}), (11, b"execute", CODE[:510], {}),
        (10, b"open", bytes(70000), {210: b"\1\0" + (70000 - 65536).to_bytes(2, "little")}), (6, b"drive", record, {}),
        disks.sam_file(b"screen", CODE, 20)]))
    assert cli.inspect("a.mgt")["problems"] == []
    assert {name: len(data) for name, data in cli.extract("a.mgt").items()} == {
        "snap": 49152, "special": 1024, "execute": 510, "open": 70000, "drive": 5, "screen": 4000}


def test_header_fields(cli):
    cli.write("a.mgt", disks.mgt([
        disks.zx_file(b"basic", bytes(9), 1, parameter=5, autostart=300), disks.zx_file(b"array", bytes(9), 3, parameter=0xC1),
        disks.sam_file(b"sam", b"x", 0xD3, {242: b"\2\0\x80\x04\x0a\x19\x0c\x1e"})]))
    listing = cli("ls", "-l", "a.mgt").stdout
    assert all(fact in listing for fact in (
        "Autostart line 300", "Variable a$()", "Load address 32768; Execution address 32768", "2025-10-04 12:30", "Locked, Hidden"))


@pytest.mark.parametrize("target, kind", [
    (b"\0\0", "broken-chain"), (b"\x5a\x63", "broken-chain"), (b"\1\1", "broken-chain"),
    (disks.mgt_address(1), "chain-loop"), (disks.mgt_address(100), "broken-chain"), (disks.mgt_address(5), "broken-chain"),
])
def test_the_bitmap_stands_in_for_a_broken_chain(cli, target, kind):
    report = cli.inspect("a.mgt", link(DISK, 3, target))
    assert (kinds(report), health(report)) == ([kind], {"code": "suspect", "big": "intact"})
    assert report["sectors"][report["problems"][0]["sectors"][0]] == sector(report, 4, 4)
    assert cli.extract("a.mgt")["code"] == CODE


def test_chain_and_bitmap_both_short(cli):
    report = cli.inspect("a.mgt", disks.patch(link(DISK, 1, b"\0\0"), 15, b"\3"))
    assert health(report)["code"] == "partial" and cli.extract("a.mgt")["code"] == CODE[:1011]


@pytest.mark.parametrize("offset, new, expected", [
    (12, b"\3", ["wrong-count"]), (15, b"\xf7", ["used-but-free"]), (17, b"\1", ["bad-bookkeeping"]),
])
def test_bookkeeping_faults_hurt_no_file(cli, offset, new, expected):
    report = cli.inspect("a.mgt", disks.patch(DISK, offset, new))
    assert (report["verdict"], kinds(report)) == ("irregular", expected)


def test_erased_and_hidden_entries(cli):
    gone = disks.patch(disks.mgt([disks.zx_file(b"gone", CODE)]), 0, b"\0")
    hidden = disks.patch(gone, 5 * 256, disks.mgt([(11, b"behind", bytes(510), {})], 900)[:256])
    files = cli.inspect("a.mgt", hidden)["files"]
    assert [(file["name"], file["deleted"], file["recoverable"]) for file in files] == [("gone", True, True), ("behind", False, False)]
    cli("undelete", "a.mgt", "gone")
    assert cli.read("a.mgt") == disks.patch(hidden, 0, b"\4")


def test_masterdos(cli):
    image = disks.mgt([disks.sam_file(b"boot", b"b", fields={210: b"MY LABEL  ", 255: b"\1"}), (21, b"dir", b"", {250: b"\7"})])
    far = disks.mgt([disks.sam_file(b"far", b"f", fields={254: b"\7"})], 10)
    image = disks.patch(disks.patch(image, disks.mgt_offset(1), far[:256]), disks.mgt_offset(10), far[disks.mgt_offset(10):][:512])
    report = cli.inspect("a.mgt", image)
    assert report["volumes"] == [{"filesystem": "mgt", "label": "MY LABEL", "free_sectors": 1549}]
    assert cli.extract("a.mgt") == {"boot": b"b", "dir/far": b"f"}
    cli("rm", "a.mgt", "boot")
    cli("put", "a.mgt", cli.write("new", CODE))
    assert cli.inspect("a.mgt")["volumes"][0]["label"] == "MY LABEL" and cli.extract("a.mgt")["dir/far"] == b"f"


def test_bdos_label(cli):
    image = disks.patch(disks.patch(disks.patch(bytes(819200), 210, b"ABCDEFGHIJ"), 232, b"BDOS"), 250, b"KLMNOP")
    assert cli.inspect("a.mgt", image)["volumes"][0]["label"] == "ABCDEFGHIJKLMNOP"


def test_unidos_directory_covers_its_child(cli):
    child = disks.mgt([disks.zx_file(b"child", b"abc")], 1)
    image = disks.mgt([(12, b"sub", child[:256].ljust(512, b"\0") + child[disks.mgt_offset(1):][:512], {213: b"\2"})])
    assert cli.inspect("a.mgt", image)["problems"] == [] and cli.extract("a.mgt") == {"sub/child": b"abc"}


def test_compressed_is_not_damaged(cli):
    report = cli.inspect("a.mgt", disks.mgt([disks.sam_file(b"packed", CODE, fields={220: b"\x24", 239: b"\2\0\0"})]))
    assert (report["verdict"], report["files"][0]["compressed"]) == ("sound", True)


@pytest.mark.parametrize("size, sides, arrange", [(204800, 1, disks.sides_in_turn), (409600, 1, disks.sides_in_turn), (409600, 2, bytes)])
def test_small_disks(cli, size, sides, arrange):
    report = cli.inspect("a.mgt", arrange(disks.mgt([disks.zx_file(b"code", CODE * 4)]))[:size])
    assert (len(report["sectors"]) * 512, len({found["side"] for found in report["sectors"]})) == (size, sides)
    assert report["problems"] == [] and cli.extract("a.mgt") == {"code": CODE * 4}


def test_cut_off(cli):
    report = cli.inspect("a.mgt", DISK[:409600])
    assert health(report) == {"code": "intact", "big": "partial"} and "offset 409600" in messages(report)


def test_sad_and_dsk(cli):
    cli.write("a.sad", b"Aley's disk backup\2\x50\x0a\x08" + disks.sides_in_turn(DISK))
    cli.write("a.dsk", disks.edsk(DISK, extended=False))
    assert [cli.inspect(name)["container"] for name in ("a.sad", "a.dsk")] == ["sad", "dsk"]
    assert cli.extract("a.sad") == cli.extract("a.dsk") == cli.extract(cli.write("a.mgt", DISK))


def test_edsk_status(cli):
    status = {(4, 0, 2): (0x20, 0x20), (70, 1, 1): (0x20, 0), (70, 1, 2): (1, 1), (70, 1, 3): (0x80, 0x40), (70, 1, 4): (4, 0)}
    report = cli.inspect("a.dsk", disks.edsk(DISK, status, {(4, 0, 2): 3}))
    assert faults(report) == {(4, 2): "data-error", (198, 1): "header-error", (198, 2): "no-data", (198, 4): "missing"}
    assert (sector(report, 4, 2)["flags"], sector(report, 198, 3)["flags"]) == (["weak"], ["deleted-mark"])
    assert health(report)["code"] == "suspect" and cli.extract("a.dsk")["code"] == CODE


def test_unknown_filesystem_still_has_sectors(cli):
    report = cli.inspect("a.dsk", disks.edsk(b"\xe5" * 819200))
    assert (kinds(report), len(report["sectors"]), report["volumes"]) == (["unknown-filesystem"], 1600, [])
    assert "E5 E5" in cli("sector", "a.dsk", 3, 1).stdout


def test_dots_in_names_survive_import(cli):
    cli("put", cli.write("a.mgt", DISK), *(cli.write(name, b"x") for name in ("tune.o", "tune.32k", "data.bin")))
    assert list(health(cli.inspect("a.mgt")))[2:] == ["tune.o", "tune.32k", "data"]


def test_renaming_keeps_braces_that_look_like_an_escape(cli):
    cli("mv", cli.write("a.mgt", disks.mgt([disks.sam_file(b"a{41}", b"data")])), "#1", "b{41}{42}")
    assert cli.read("a.mgt")[1:11] == b"b{41}B    "
