"""Wrappings, bad input and limits."""
import gzip
import io
import os
import resource
import zipfile

import pytest

import disks
from reports import health, kinds, messages

DISK = disks.d64([(0x82, b"GAME", disks.noise(9000))])
SIDE = disks.dfs([(b"$.A", b"abc", 2)])
MIB = 1 << 20


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def nested(depth, data):
    return nested(depth - 1, zipped({"inner": data})) if depth else data


def cap_memory():
    # The sanitizers reserve terabytes of address space for themselves.
    if not os.environ.get("PLATTER_SANITIZED"):
        resource.setrlimit(resource.RLIMIT_DATA, (256 * MIB, 256 * MIB))


BAD_FILES = {
    "empty.d64": (lambda: b"", "empty"),
    "text.d64": (lambda: b"This is no disk.\n" * 90, "not such an image"),
    "text.ssd": (lambda: b"This is no disk.\n" * 90, "not such an image"),
    "noise": (lambda: disks.noise(30000), "Not a known disk image"),
    "cut.fsd": (lambda: b"FSD12345title", "cut off at offset 13"),
    "cut.g64": (lambda: b"GCR-1541\0\x54abc", "cut off at offset 13"),
    "bad.sad": (lambda: b"Aley's disk backup\x09\x50\x0a\x08data", "offset 18"),
    "cut.gz": (lambda: gzip.compress(DISK)[:12], "gzip"),
    "cut.zip": (lambda: zipped({"a.d64": DISK})[:20], "archive"),
    "none.zip": (lambda: zipped({"a.txt": b"text"}), "no known disk image"),
    "bomb.gz": (lambda: gzip.compress(bytes(MIB)) * 4000, "64 MiB"),
    "bomb.zip": (lambda: zipped({f"{n}.d64": bytes(9 * MIB) for n in range(9)}), "64 MiB"),
    "many.zip": (lambda: zipped({str(n): b"" for n in range(4097)}), "members"),
    "deep.zip": (lambda: nested(5, DISK), "levels deep"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_message_names_file_and_cause(cli, name):
    make, cause = BAD_FILES[name]
    message = cli("inspect", cli.write(name, make()), status=2, preexec_fn=cap_memory).stderr
    assert name in message and cause in message


def test_files_that_cannot_be_read(cli):
    os.mkfifo(cli.folder / "pipe.d64")
    with open(cli.folder / "huge.d64", "wb") as file:
        file.truncate(64 * MIB + 1)
    for name, cause in (("pipe.d64", "regular file"), ("huge.d64", "64 MiB"), ("gone.d64", "No such file"), (".", "directory")):
        assert cause in cli("inspect", name, status=2).stderr


def test_usage(cli):
    assert "inspect" in cli("--help").stdout and cli("--version").stdout.startswith("platter-cli 1.")
    assert "--to" in cli("extract", "--help").stdout
    for arguments in ([], ["nonsense"], ["inspect"], ["ls", "a", "b"], ["ls", "--nonsense", "a"], ["ls", "--format", "x", "a"]):
        assert cli(*arguments, status=2).stderr


def test_gzip_goes_by_content(cli):
    plain = cli.inspect("a.d64", DISK)
    assert cli.inspect("b.d64", gzip.compress(DISK)) == plain
    assert cli.inspect("c", gzip.compress(gzip.compress(DISK[:999]) + gzip.compress(DISK[999:]))) == plain


def test_gzip_that_fails_its_check_is_not_trusted(cli):
    packed = gzip.compress(DISK)
    report = cli.inspect("a.d64.gz", disks.patch(packed, len(packed) - 8, b"\0\0"))
    assert (kinds(report), health(report)) == (["corrupt-packing"], {"GAME": "suspect"})
    cli("rm", "a.d64.gz", "GAME", status=2)


def test_cut_off_gzip_shows_what_there_is(cli):
    report = cli.inspect("a.ssd.gz", gzip.compress(disks.dfs([(b"$.A", disks.noise(9000), 2)]))[:5000])
    assert health(report) == {"$.A": "partial"} and "cut off at offset 5000" in messages(report)


def test_archive_members(cli):
    cli.write("a.zip", zipped({"x/Café.d64.gz": gzip.compress(DISK), "x/CAFé.F64": disks.f64(DISK), "b.ssd": SIDE, "readme": b"hi"}))
    assert "x/Café.d64.gz, b.ssd" in cli("inspect", "a.zip", status=2).stderr
    assert cli.inspect("a.zip:x/Café.d64.gz")["sectors"][0]["f64"]["verdict"] == "valid"
    assert cli.inspect("a.zip:B.SSD")["container"] == "ssd"
    assert "no such member" in cli("inspect", "a.zip:c", status=2).stderr
    assert cli.inspect("deep", nested(4, DISK))["container"] == "d64"


def test_cut_off_archive_never_passes_for_whole(cli):
    archive = zipped({"a.d64": DISK, "b.d64": DISK})
    second = archive.index(b"PK\3\4", 1)
    for size in (second, second + 10, second + 60, second + 5000, len(archive) - 30):
        for data in (archive[:size], zipped({"inner.zip": archive[:size]})):
            result = cli("check", cli.write("a.zip", data), status=2)
            assert "a.d64: sound" in result.stdout and "a.zip: The archive is cut off" in result.stdout + result.stderr
    assert "may be missing" in messages(cli.inspect("a.zip", archive[:second]))
    assert "its packing is incomplete" in cli("ls", "a.zip").stdout
    assert kinds(cli.inspect("a.zip:a.d64")) == []
    assert "cut off" in cli("inspect", "a.zip:b.d64", status=2).stderr
    cli("check", cli.write("a.zip", archive + bytes(128)))


def test_damaged_member_is_named(cli):
    report = cli.inspect("a.zip", zipped({"a.d64": DISK, "b.d64.gz": gzip.compress(DISK)[:12]}))
    assert "“b.d64.gz” is damaged" in messages(report)


def test_7z(cli):
    cli.tool("7z", "a", "a.7z", cli.write("a.d64", DISK))
    assert cli.inspect("a.7z") == cli.inspect("a.d64")


def test_archives_are_never_written(cli):
    archive = zipped({"a.d64": DISK})
    assert "never written" in cli("rm", cli.write("a.zip", archive), "GAME", status=2).stderr
    assert cli.read("a.zip") == archive


def test_every_entry_sharing_one_long_chain(cli):
    cli("new", "a.d81")
    image = bytearray(cli.read("a.d81"))
    places = [(40, 3)] + [(track, n) for track in range(1, 81) for n in range(40) if track != 40]
    for here, after in zip(places, places[1:] + [(0, 255)]):
        entry = b"\x82\1\0" + b"NAME".ljust(16, b"\xa0") + bytes(9) + b"\1\0"
        start = ((here[0] - 1) * 40 + here[1]) * 256
        image[start:start + 256] = (bytes(after) + entry) * 8
    lines = cli("check", cli.write("a.d81", image), status=1, preexec_fn=cap_memory).stdout.splitlines()
    assert len(lines) < 600 and any("more than 4096 entries" in line for line in lines)
    assert any("more problems of the kind" in line for line in lines)


def test_fsd_with_endless_sectors(cli):
    record = b"\xff\0" + bytes(4) * 255
    report = cli.inspect("a.fsd", disks.fsd(bytes(2560 * 256), tracks=dict.fromkeys(range(256), record)))
    assert len(report["sectors"]) == 16384 and "bad-record" in kinds(report)


def test_disk_text_is_never_an_escape_or_a_path(cli):
    names = [b"../../x", b"\x1b[2J", b"..", b"", b"a/b", b"%s%n", b"SAME", b"same", b"SAME", b"x.inf", b"<b>&"]
    cli.write("a.mgt", disks.mgt([disks.sam_file(name, bytes([n])) for n, name in enumerate(names)]))
    (cli.folder / "out").mkdir()
    (cli.folder / "out/SAME").symlink_to("../trap")
    output = cli("extract", "a.mgt", "--to", "out").stdout + cli("ls", "a.mgt").stdout + cli("check", "a.mgt").stdout
    assert "\x1b" not in output and "%s%n" in output
    assert sorted(path.name for path in cli.folder.iterdir()) == ["a.mgt", "out"]
    written = [path for path in (cli.folder / "out").iterdir() if not path.is_symlink()]
    assert sorted(path.read_bytes()[0] for path in written) == list(range(len(names)))
    assert len({path.name.lower() for path in written}) == len(names)
    cli("report", "a.mgt", "--to", "a.html")
    assert b"&lt;b&gt;&amp;" in cli.read("a.html") and b"<b>" not in cli.read("a.html")
