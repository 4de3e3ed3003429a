"""Where new files go: by each DOS's rules, and over nothing that is worth keeping."""
import random

import pytest

import disks

BAM = 256 * disks.d64_index(18, 0)


def put(cli, image, name, data, **options):
    return cli("put", image, cli.write("files/" + name, data), **options)


def recoverable(cli, image):
    return [file["name"] for file in cli.inspect(image)["files"] if file["recoverable"]]


def places(cli, image, name):
    report = cli.inspect(image)
    file = next(file for file in report["files"] if file["name"] == name and not file["deleted"])
    return [(report["sectors"][index]["track"], report["sectors"][index]["id"]) for index in file["sectors"]]


# BBC Micro


def catalogue(side, base=0):
    """The (name, start, sectors) of each entry, in order."""
    def entry(at):
        details = side[at + 256:at + 264]
        length = int.from_bytes(details[4:6], "little") | (details[6] >> 4 & 3) << 16
        return side[at:at + 7].strip().decode(), (details[6] & 3) << 8 | details[7], -(-length // 256)

    return [entry(base + at) for at in range(8, side[base + 261] + 8, 8)]


def total(side, base=0):
    return (side[base + 262] & 3) << 8 | side[base + 263]


def next_save(entries, first, end, needed):
    """The sectors that DFS gives a new file. It subtracts in 16 bits, so entries that overlap make a huge gap."""
    for _, start, sectors in [*reversed(entries), ("", end, 0)]:
        if (start - first) % 65536 >= needed:
            return set(range(first, first + needed))
        first = start + sectors
    return set()


def assert_next_save_is_safe(side):
    is_watford = side[512:520] == b"\xaa" * 8
    entries = (catalogue(side, 512) if is_watford else []) + catalogue(side)
    used = {sector for _, start, sectors in entries for sector in range(start, start + sectors)}
    for needed in 1, 3, 20, 1000:
        assert not next_save(entries, 4 if is_watford else 2, total(side, 512 * is_watford), needed) & (used | {1023}), entries
        assert not next_save(catalogue(side), 2, total(side), needed) & used, "Acorn's DFS sees only the first catalogue"


@pytest.mark.parametrize("seed", range(4))
def test_dfs_saves_safely_after_any_edits(cli, seed):
    choose = random.Random(seed)
    files = {f"$.E{number}": b"" for number in range(3)} | {f"$.F{number}": disks.noise(200, number) for number in range(24)}
    entries = [(name.encode(), data, start) for (name, data), start in zip(files.items(), choose.sample(range(4, 150), len(files)))]
    entries.sort(key=lambda entry: entry[2])
    cli.write("a.ssd", disks.dfs(entries[:-1], watford=entries[-1:]) if seed % 2 else disks.dfs(entries))
    deleted = {}
    for step in range(50):
        restorable = [name for name in recoverable(cli, "a.ssd") if name in deleted]
        if restorable and choose.random() < 0.15:
            name = choose.choice(restorable)
            cli("undelete", "a.ssd", name, status=None)
            files[name] = deleted.pop(name)
        elif len(files) == 31 * (1 + seed % 2) or choose.random() < 0.25:
            name = choose.choice(sorted(files))
            cli("rm", "a.ssd", name)
            deleted[name] = files.pop(name)
        else:
            files[f"$.N{step}"] = disks.noise(choose.choice([0, 1, 256, 700, 2000]), step)
            put(cli, "a.ssd", f"N{step}", files[f"$.N{step}"])
        assert_next_save_is_safe(cli.read("a.ssd"))
    assert cli.extract("a.ssd") == files


def test_dfs_file_stays_on_one_side_of_an_empty_one(cli):
    put(cli, cli.write("a.ssd", disks.dfs([(b"$.KEEP", b"k" * 256, 18), (b"$.E", b"", 10)])), "NEW", bytes(12 * 256))
    put(cli, "a.ssd", "EXACT", bytes(8 * 256))
    put(cli, "a.ssd", "EMPTY", b"")
    assert catalogue(cli.read("a.ssd")) == [("NEW", 19, 12), ("KEEP", 18, 1), ("E", 10, 0), ("EXACT", 2, 8), ("EMPTY", 2, 0)]


@pytest.mark.parametrize("gone, after", [("LONG", [("LONG", 2, 8), ("E", 2, 0)]), ("E", [("LONG", 2, 8), ("E", 2, 0)])])
def test_dfs_undelete_leaves_no_empty_file_inside_another(cli, gone, after):
    cli("rm", cli.write("a.ssd", disks.dfs([(b"$.LONG", disks.noise(2048), 2), (b"$.E", b"", 5)])), gone)
    cli("undelete", "a.ssd", gone)
    assert catalogue(cli.read("a.ssd")) == after


@pytest.mark.parametrize("before, after", [(0x00, 0x01), (0x09, 0x10), (0x99, 0x00)])
def test_dfs_cycle_count_is_decimal(cli, before, after):
    put(cli, cli.write("a.ssd", disks.patch(disks.dfs([]), 260, [before])), "NEW", b"x")
    assert cli.read("a.ssd")[260] == after


@pytest.mark.parametrize("low, high, size, first, second, end", [
    (range(10, 41), [50], 2, ("A39", "NEW"), ("B50", "A40"), 40), ([4], range(6, 37), 9, ("B6", "A4"), ("NEW", "B7"), 7)])
def test_a_full_watford_catalogue_hands_a_file_to_the_other(cli, low, high, size, first, second, end):
    side = disks.dfs([(b"$.A%d" % start, b"a", start) for start in low], watford=[(b"$.B%d" % start, b"b", start) for start in high])
    put(cli, cli.write("a.ssd", side), "NEW", bytes(256 * size))
    side = cli.read("a.ssd")
    assert [(entries[0][0], entries[-1][0]) for entries in (catalogue(side), catalogue(side, 512))] == [first, second]
    assert (total(side), total(side, 512)) == (end, 400)
    assert len(cli.extract("a.ssd")) == 33


@pytest.mark.parametrize("start", [4, 11, 400, 640, 720])
def test_a_watford_disk_reads_the_same_wherever_its_first_catalogue_ends(cli, start):
    files = {"$.HIGH": disks.noise(9000), "$.NEW": b""}
    put(cli, cli.write("a.ssd", disks.dfs([], 800, watford=[(b"$.HIGH", files["$.HIGH"], start)])[:256 * (start + 40)]), "NEW", b"")
    assert total(cli.read("a.ssd")) == start and cli.extract("a.ssd") == files
    report = cli.inspect("a.ssd")
    assert (report["verdict"], len(report["sectors"])) == ("sound", 800)


# MGT


def labelled(*files):
    """A MasterDOS disk. Its first entry has the label, a serial number, and the tag of a directory."""
    return disks.patch(disks.patch(disks.mgt(files), 210, b"LABEL     "), 252, b"\x12\x34\x01\x00")


def test_masterdos_file_in_the_first_slot_is_in_the_root(cli):
    cli("rm", cli.write("a.mgt", labelled(*(disks.sam_file(b"f%d" % number, b"x") for number in range(80)))), "f0")
    put(cli, "a.mgt", "new", b"x")
    first = cli.read("a.mgt")[:256]
    assert (first[1:4], first[210:220], first[252:]) == (b"new", b"LABEL     ", b"\x12\x34\x00\x00")


def test_bdos_label_survives_a_file_in_the_first_slot(cli):
    disk = disks.patch(disks.patch(disks.patch(bytes(819200), 210, b"SIXTEEN LE"), 232, b"BDOS"), 250, b"TTERS!")
    put(cli, cli.write("a.mgt", disk), "new", b"x")
    assert cli.read("a.mgt")[1:4] == b"new" and cli.inspect("a.mgt")["volumes"][0]["label"] == "SIXTEEN LETTERS!"


@pytest.mark.parametrize("gone, tag", [(["inner"], 2), (["inner", "sub"], 0)])
def test_masterdos_undelete_goes_to_a_directory_that_exists(cli, gone, tag):
    files = disks.sam_file(b"first", b"x"), (21, b"sub", b"", {250: b"\2"}), disks.sam_file(b"inner", b"y", fields={254: b"\2"})
    cli("rm", cli.write("a.mgt", labelled(*files)), *gone)
    cli("undelete", "a.mgt", "inner")
    assert cli.read("a.mgt")[512 + 254] == tag


def test_sam_dos_goes_where_the_rom_boots_from(cli):
    cli("rm", cli.write("a.mgt", disks.mgt([disks.sam_file(b"keep", b"x"), disks.sam_file(b"old", b"y")])), "keep")
    put(cli, "a.mgt", "plain", bytes(600))
    assert "“keep”" in put(cli, "a.mgt", "dos", bytes(247) + b"BOO\xd4" + bytes(349)).stderr
    assert (places(cli, "a.mgt", "plain"), places(cli, "a.mgt", "dos")) == ([(4, 3), (4, 4)], [(4, 1), (4, 5)])
    assert cli.read("a.mgt")[768 + 211:][:9] == cli.read("a.mgt")[disks.mgt_offset(0):][:9]


def test_side_1_of_a_40_track_mgt_disk_is_left_alone(cli):
    cli.write("a.dsk", disks.edsk(bytes(409600)))
    assert "there is room for 360" in put(cli, "a.dsk", "long", bytes(200000), status=2).stderr


# Commodore


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name, blocks", [("a.d64", 664), ("a.d71", 1328), ("a.d81", 3160)])
def test_commodore_counts_hold_after_any_edits(cli, name, blocks, seed):
    choose = random.Random(seed)
    files = {}
    cli("new", name)
    for step in range(24):
        size = choose.choice([2, 254, 255, 40 * blocks])
        room = blocks - sum(-(-len(data) // 254) for data in files.values())
        if files and (size > 254 * room or choose.random() < 0.3):
            cli("rm", name, gone := choose.choice(sorted(files)))
            del files[gone]
        else:
            files[f"F{step}"] = disks.noise(size, step)
            put(cli, name, f"F{step}.prg", files[f"F{step}"])
    report = cli.inspect(name)
    assert report["problems"] == [] and cli.extract(name) == {file + ".prg": data for file, data in files.items()}
    assert report["volumes"][0]["free_sectors"] == blocks - sum(-(-len(data) // 254) for data in files.values())


def test_a_track_gives_no_more_blocks_than_its_count(cli):
    disk = disks.patch(disks.patch(disks.d64([]), BAM + 4 * 17, b"\0"), BAM + 4 * 19, b"\1")
    put(cli, cli.write("a.d64", disk), "NEW.prg", bytes(500))
    assert [track for track, _ in places(cli, "a.d64", "NEW")] == [19, 20]


@pytest.mark.parametrize("blocks, free", [(85, 85), (84, 0)])
def test_a_bam_of_zeros_covers_the_extra_tracks_only_if_they_are_full(cli, blocks, free):
    cli("rm", cli.write("a.d64", disks.d64([(0x82, b"LOW", bytes(254 * 664)), (0x82, b"HIGH", bytes(254 * blocks))], 40)), "HIGH")
    assert cli.read("a.d64")[BAM + 0xC0:BAM + 0xD4] == (b"\x11\xff\xff\x01" * 5 if free else bytes(20))
    assert cli.inspect("a.d64")["volumes"][0]["free_sectors"] == free


def test_the_chain_of_an_unclosed_file_is_not_freed(cli):
    disk = disks.patch(disks.d64([(0x02, b"SPLAT", bytes(1000))]), BAM + 256 + 30, b"\0")
    cli("rm", cli.write("a.d64", disk), "SPLAT")
    assert cli.read("a.d64") == disks.patch(disk, BAM + 256 + 2, b"\0")


# Every DOS

OLD = b"\1\10" + disks.noise(1000) + bytes(1500)
# An image that holds OLD, the bytes that it has room for, and where a free sector is.
DISKS = {
    "a.ssd": (disks.dfs([(b"$.OLD", OLD, 2)]), 398 * 256, 399 * 256, "track 39 sector 9"),
    "a.mgt": (disks.mgt([(10, b"OLD", OLD, {212: len(OLD).to_bytes(2, "little")})]), 1560 * 510, disks.mgt_offset(1559), "track 207 sector 10"),
    "a.d64": (disks.d64([(0x82, b"OLD", OLD)]), 664 * 254, 256 * disks.d64_index(17, 0), "track 17 sector 0"),
}


@pytest.mark.parametrize("name", DISKS)
def test_blank_sectors_go_first_and_deleted_files_last(cli, name):
    image, room, offset, place = DISKS[name]
    sector = 510 if name == "a.mgt" else 254 if name == "a.d64" else 256
    blank = room - sector * (1 + -(-len(OLD) // sector))
    cli("rm", cli.write(name, disks.patch(image, offset, b"a loader reads this")), "OLD")
    start = cli.read(name)

    assert put(cli, name, "NEW", bytes(blank)).stderr == ""
    assert b"a loader reads this" in cli.read(name) and list(cli.extract(name, "raw", "--deleted", "OLD").values()) == [OLD]

    warnings = put(cli, cli.write(name, start), "NEW", bytes(blank + 1)).stderr
    assert f"data that no file lists was overwritten in {place}" in warnings and "OLD" not in warnings
    assert list(cli.extract(name, "raw", "--deleted", "OLD").values()) == [OLD]

    assert "OLD” had to make room" in put(cli, cli.write(name, start), "NEW", bytes(blank + sector + 1)).stderr
    assert recoverable(cli, name) == []


@pytest.mark.parametrize("name", DISKS)
def test_a_damaged_file_can_be_put(cli, name):
    data = b"\r\0\12\6\xf1\xf1\r\0\24".ljust(512, b"\0") + b"-=[BAD SECTOR]=-" * 96
    put(cli, cli.write(name, DISKS[name][0]), "NEW", data)
    assert list(cli.extract(name, "raw", "NEW").values()) == [data]


@pytest.mark.parametrize("name, slots", [("a.ssd", 31), ("a.mgt", 80), ("a.d64", 144)])
def test_a_deleted_file_keeps_its_slot_to_the_last(cli, name, slots):
    cli("rm", cli.write(name, DISKS[name][0]), "OLD")
    assert cli("put", name, *(cli.write(f"files/F{number}", b"ab") for number in range(slots - 1))).stderr == ""
    assert len(recoverable(cli, name)) == 1
    assert "OLD” had to make room" in put(cli, name, "LAST", b"ab").stderr
    assert len(cli.extract(name)) == slots
