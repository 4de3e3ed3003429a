"""Editing from the command line, and converting."""
import gzip
import io
import tarfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import disks
from reports import faults, messages

SIDE = disks.dfs([(b"$.GAME", disks.noise(3000), 10)])
MGT = disks.mgt([disks.zx_file(b"GAME", disks.noise(60000))])
D64 = disks.d64([(0x82, b"GAME", disks.noise(3000))])
IMAGES = {
    "a.fsd": disks.fsd(SIDE, {(30, 1): 0x77}, {20: b"\0\0"}) + b"trailing", "a.ssd": SIDE[:9001], "a.mgt": MGT + b"trailing",
    "a.img": disks.sides_in_turn(MGT), "a.dsk": disks.edsk(MGT) + b"Offset-Info\r\n", "a.d64": D64 + b"trailing",
}


@pytest.mark.parametrize("name", [*IMAGES, "a.g64", "a.d64.gz", "b.dsk"])
def test_own_extension_gives_the_same_bytes(cli, name):
    image = IMAGES.get(name) or (disks.g64(D64) if name == "a.g64" else gzip.compress(D64 if "d64" in name else MGT, 1))
    cli("convert", cli.write(name, image), "copy-" + name.upper())
    assert cli.read("copy-" + name.upper()) == image


def changes(cli, name):
    return [pair for pair in zip(IMAGES[name], cli.read(name), strict=True) if pair[0] != pair[1]]


def cycle_count(name, edits):
    """DFS counts the writes to its catalogue."""
    return [(0, edits)] if name in ("a.fsd", "a.ssd") else []


@pytest.mark.parametrize("name", IMAGES)
def test_an_edit_changes_only_its_own_bytes(cli, name):
    cli("mv", cli.write(name, IMAGES[name]), "GAME", "GAMS")
    assert changes(cli, name) == [tuple(b"ES"), *cycle_count(name, 1)]
    assert cli.read(name + ".bak") == IMAGES[name]


@pytest.mark.parametrize("name", IMAGES)
def test_delete_and_undelete(cli, name):
    cli("rm", cli.write(name, IMAGES[name]), "game")
    assert cli.extract(name) == {}
    cli("undelete", name, "game")
    assert changes(cli, name) == cycle_count(name, 2)


@pytest.mark.parametrize("name, guess", [("a.ssd", None), ("a.mgt", "ZX Code"), ("a.d64", "PRG")])
def test_a_deleted_file_is_never_certain(cli, name, guess):
    cli("rm", cli.write(name, IMAGES[name]), "game")
    assert cli.inspect(name)["files"][0]["type_guessed"] == bool(guess)
    listing = cli("ls", "--deleted", name).stdout
    assert "Deleted: Recoverable, but unverified" in listing
    assert f"{guess} (guessed)" in listing if guess else "guessed" not in listing
    for result in cli("extract", "--deleted", name, "game", "--to", "out"), cli("undelete", name, "game"):
        assert "nothing vouches for its bytes" in result.stderr
        assert f"{guess} is a guess" in result.stderr if guess else "guess" not in result.stderr


def test_of_two_deleted_files_on_one_sector_neither_is_trusted(cli):
    side = disks.dfs([(b"$.OLD", disks.noise(600), 2), (b"$.NEW", disks.noise(100, 1), 2)])
    assert "is suspect" in cli("undelete", cli.write("a.ssd", disks.patch(side, 261, b"\0")), "OLD", status=1).stderr


def test_gzip_wrapping_survives(cli):
    header = b"\x1f\x8b\x08\x08\1\2\3\4\0\3name.d64\0"
    cli("mv", cli.write("a.d64", header + gzip.compress(D64)[10:] + bytes(9)), "GAME", "GAMS")
    assert cli.read("a.d64").startswith(header) and cli.read("a.d64").endswith(bytes(9))
    assert gzip.decompress(cli.read("a.d64")) == D64.replace(b"GAME", b"GAMS")


def tar(members, mode="w", **options):
    """A member that is a name is a hard link."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=mode, **options) as archive:
        for name, data in members.items():
            info = tarfile.TarInfo(name)
            if isinstance(data, str):
                info.type, info.linkname, data = tarfile.LNKTYPE, data, b""
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return packed.getvalue()


def without_magic(archive):
    header = disks.patch(disks.patch(archive[:512], 257, bytes(8)), 148, b" " * 8)
    return disks.patch(header, 148, b"%06o\0" % sum(header)) + archive[512:]


@pytest.mark.parametrize("member", ["a.ssd", "a.mgt", "a.d64"])
@pytest.mark.parametrize("name, pack", [
    ("x.tar", lambda members: tar(members, format=tarfile.PAX_FORMAT)), ("x.tgz", lambda members: tar(members, "w:gz", format=tarfile.GNU_FORMAT)),
    ("x.mgt", lambda members: without_magic(tar(members, format=tarfile.USTAR_FORMAT)))])
def test_a_tar_is_an_archive(cli, member, name, pack):
    packed = pack({member: IMAGES[member]})
    assert cli.extract(cli.write(name, packed)) == cli.extract(cli.write(member, IMAGES[member])) != {}
    assert "never written" in cli("put", name, cli.write("new", b"ab"), status=2).stderr
    assert cli.read(name) == packed


def test_tar_members(cli):
    cli.write("x.tar", tar({"./a.d64": D64, "./same.d64": "./a.d64", "./a.f64": disks.f64(D64, {(1, 1): b"C"})}))
    assert faults(cli.inspect("x.tar:a.d64")) == {(1, 1): "data-error"}
    assert cli.extract("x.tar:same.d64") == {"GAME.prg": disks.noise(3000)}


def test_a_damaged_tar_does_not_pass_for_a_whole_one(cli):
    whole = tar({"a.mgt": MGT, "b.mgt": MGT})
    assert "cut off" in messages(cli.inspect("cut.tar", whole[:512 + len(MGT)]))
    packed = gzip.compress(tar({"a.mgt": MGT}))
    assert cli.inspect("x.tgz", disks.patch(packed, len(packed) - 8, b"oops"))["verdict"] == "damaged"


def test_a_file_named_ustar_makes_no_tar(cli):
    assert len(cli.extract(cli.write("a.mgt", disks.mgt([disks.zx_file(b"one", b"1"), disks.zx_file(b"ustar", b"2")])))) == 2


@pytest.mark.parametrize("name", ["a.ssd", "a.mgt", "a.d64"])
def test_edits_at_the_same_time_all_succeed(cli, name):
    cli.write(name, IMAGES[name])
    cli.write("a.f64", disks.f64(D64))
    (cli.folder / "elsewhere").mkdir()
    (cli.folder / "elsewhere" / name).symlink_to(cli.folder / name)
    files = {f"F{number}": disks.noise(300, number) for number in range(16)}
    ways = [name, "a.f64"] if name == "a.d64" else [name, "elsewhere/" + name]
    commands = [("put", ways[number % 2], cli.write("files/" + file, data)) for number, (file, data) in enumerate(files.items())]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda command: cli(*command), [*commands[:8], ("rm", name, "GAME"), *commands[8:]]))
    assert sorted(cli.extract(name).values()) == sorted(files.values())
    assert cli.inspect(name)["verdict"] == "sound" and cli.read(name + ".bak") == IMAGES[name]
    assert {path.name for path in cli.folder.iterdir() if path.is_file()} - {"a.f64", "a.f64.bak"} == {name, name + ".bak"}


def test_of_several_new_disks_with_one_name_only_one_is_made(cli):
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda number: cli("new", "a.mgt", "--label", number, status=None).returncode, range(8)))
    assert sorted(results) == [0] + [2] * 7 and [path.name for path in cli.folder.iterdir()] == ["a.mgt"]


def test_put_is_all_or_nothing(cli):
    cli("put", cli.write("a.d64", D64), cli.write("small.prg", b"ab"), cli.write("large.prg", bytes(200000)), status=2)
    assert cli.read("a.d64") == D64


def test_new_never_overwrites(cli):
    cli("new", cli.write("a.d64", D64), status=2)
    assert cli.read("a.d64") == D64


def test_sector(cli):
    cli("sector", cli.write("a.d64", D64 + b"trailing"), 2, 3, "--hex", "de ad", "--offset", "0x10", "--code", "05")
    assert cli.read("a.d64") == disks.with_errors(disks.patch(D64, 24 * 256 + 16, b"\xde\xad"), {(2, 3): 5}) + b"trailing"
    assert "Data checksum error (DOS 23)" in cli("sector", "a.d64", 2, 3, status=1).stdout
    assert cli("sector", "a.d64", 2, 4, "--raw").stdout == "K" + "\1" * 255
    assert "do not fit" in cli("sector", "a.d64", 2, 3, "--write", cli.write("long", bytes(257)), status=2).stderr
    assert "no track 2 sector 21" in cli("sector", "a.d64", 2, 21, status=2).stderr


@pytest.mark.parametrize("image, route", [
    (SIDE, "ssd fsd hfe ssd"), (SIDE, "ssd hfe fsd ssd"), (disks.interleave(SIDE, SIDE), "dsd hfe dsd"),
    (MGT, "mgt img sad dsk mgt"), (MGT, "mgt dsk sad img hfe mgt"), (disks.adfs(640, b"elk"), "ads hfe ads")], ids=range(6))
def test_round_trips(cli, image, route):
    names = [f"{step}.{extension}" for step, extension in enumerate(route.split())]
    cli.write(names[0], image)
    for source, target in zip(names, names[1:]):
        cli("convert", source, target)
    assert cli.read(names[-1]) == image


def test_losses_are_listed_before_writing(cli):
    cli.write("a.fsd", disks.fsd(SIDE, {(1, 1): 0x0E, (2, 2): 0x20}, {9: b"\1\xff" + disks.fsd_sector(9, 99, bytes(256))}))
    lost = [line.partition("Lost: ")[2] for line in cli("convert", "a.fsd", "a.ssd", status=2).stderr.splitlines() if "Lost: " in line]
    assert lost == [
        "There is no place for track 9 sector 99.", "Bad or absent data will pass for good at track 1 sector 1.",
        "The deleted-data mark is lost at track 2 sector 2.", "Blank, good sectors appear where the disk has none: all 10 sectors of track 9."]
    assert not (cli.folder / "a.ssd").exists()
    cli("convert", "a.fsd", "a.ssd", "--lossy")
    assert cli.read("a.ssd") == SIDE


@pytest.mark.parametrize("name, image, target, loss", [
    ("a.dsd", disks.interleave(SIDE, SIDE), "b.fsd", "no place for 400 sectors on side 1"),
    ("a.dsk", disks.edsk(MGT, {(9, 0, 1): (32, 32)}, {(9, 0, 1): 2}), "b.mgt", "Weak bits"),
    ("a.mgt", MGT[:50000], "b.img", "absent data will pass for good"),
    ("a.d64", D64, "b.mgt", "Use one of .d64")], ids=range(4))
def test_refused_conversions(cli, name, image, target, loss):
    assert loss in cli("convert", cli.write(name, image), target, status=2).stderr


def test_f64_travels_or_folds(cli):
    cli.write("a.f64", disks.f64(D64, {(1, 1): b"C", **{(3, n): b"?" if n else b"L" for n in range(21)}}))
    cli("convert", cli.write("a.d64", D64), "b.d64")
    assert (cli.read("b.d64"), cli.read("b.f64")) == (D64, cli.read("a.f64"))
    cli("convert", "a.d64", "c.d64", "--error-bytes")
    assert cli.read("c.d64") == disks.with_errors(D64, {(1, 1): 5, **{(3, n): 3 for n in range(21)}})
    assert faults(cli.inspect("c.d64")) == faults(cli.inspect("a.d64")) and not (cli.folder / "c.f64").exists()
    cli.write("a.f64", disks.f64(D64, {(1, 1): b"+\7\0"}))
    assert "doubt" in cli("convert", "a.d64", "d.d64", "--error-bytes", status=2).stderr


def test_replacing_another_disk_keeps_it(cli):
    for name, data in {"a.ssd": SIDE, "b.ssd": b"only copy", "b.ssd.bak": b"older"}.items():
        cli.write(name, data)
    cli("convert", "a.ssd", "b.ssd")
    assert [cli.read(name) for name in ("b.ssd", "b.ssd.bak", "b.ssd.2.bak")] == [SIDE, b"older", b"only copy"]


def test_filling_a_cut_off_image_is_a_loss(cli):
    assert "cut off, and filler" in cli("convert", cli.write("a.ssd", SIDE[:1000]), "a.fsd", status=2).stderr
