"""Through its typelib alone, the library tells and does what the command line does."""
import gzip
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import gi
import pytest

gi.require_version("Platter", "1")
from gi.repository import Gio, GLib, Platter  # noqa: E402

sys.path.append(str(Path(__file__).parents[1] / "cli"))
import disks  # noqa: E402

BUILD = Path(os.environ["PLATTER_BUILD"])
SAMPLES = ["lighthouse.fsd", "harbour.mgt", "tidepool.d64"]
CORPUS = sorted(Path(os.environ["PLATTER_CORPUS"]).iterdir()) if "PLATTER_CORPUS" in os.environ else []


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in *SAMPLES, "tidepool.f64":
        shutil.copy(BUILD / "data/samples" / name, name)


def cli(*arguments):
    result = subprocess.run([BUILD / "app/cli/platter-cli", *arguments], capture_output=True, text=True, timeout=120)
    result.warnings = [line.removeprefix("platter-cli: ") for line in result.stderr.splitlines()]
    return result


def open_disk(path):
    return Platter.Disk.new_from_path(str(path))


def from_bytes(data, name):
    return Platter.Disk.new_from_bytes(GLib.Bytes(bytes(data)), name, None, None)


def open_or_skip(path):
    if cli("inspect", path).returncode:
        pytest.skip("not a disk")
    return open_disk(path)


def failure(function, *arguments):
    with pytest.raises(GLib.Error) as raised:
        function(*arguments)
    return raised.value


def fails_with(code, function, *arguments):
    return failure(function, *arguments).matches(Platter.error_quark(), code)


def wait_for(start, *arguments, cancellable=None):
    results = []
    start(*arguments, cancellable, lambda source, result: results.append(result))
    while not results:
        GLib.MainContext.default().iteration(True)
    return results[0]


def tree(path):
    return {file.relative_to(path): file.read_bytes() for file in Path(path).rglob("*") if file.is_file()}


def sector_as_json(disk, sector):
    track, side, number = disk.get_sector_address(sector)
    has_record, flag, marker, checksum = disk.get_sector_f64(sector)
    return {"track": track, "side": side, "id": number, "size": disk.get_sector_size(sector),
            "status": disk.get_sector_status(sector).value_nick, "suspicion": disk.get_sector_suspicion(sector),
            "f64": {"flag": chr(flag), "marker": marker, "checksum": checksum, "verdict": disk.get_sector_validity(sector).value_nick}
            if has_record else None}


def file_as_json(file):
    metadata = file.dup_metadata().unpack()
    return {**{key: file.get_property(key) for key in ("name", "path", "size", "suspicion", "deleted", "locked")},
            **{key.replace("-", "_"): metadata[key] for key in ("recoverable", "hidden", "compressed", "type-guessed")},
            **({"bitmap": file.list_bitmap()} if file.has_bitmap() else {}),
            "type": file.props.type_name, "health": file.props.health.value_nick, "sectors": file.list_sectors()}


@pytest.mark.parametrize("path", SAMPLES + CORPUS, ids=str)
def test_tells_what_inspect_does(path):
    disk = open_or_skip(path)
    report = json.loads(cli("inspect", path).stdout)
    assert disk.props.format == report["container"]
    assert (disk.props.verdict.value_nick, disk.props.basis.value_nick) == (report["verdict"], report["basis"])
    assert disk.props.filesystem == next((volume["filesystem"] for volume in report["volumes"]), None)
    assert disk.props.n_sectors == len(report["sectors"])
    seen = []
    for track in range(disk.props.n_tracks):
        number, side, _cylinder = disk.get_track_address(track)
        for position, sector in enumerate(disk.list_track_sectors(track)):
            expected = report["sectors"][sector]
            assert (number, side, position) == (expected["track"], expected["side"], expected["position"])
            assert sector_as_json(disk, sector).items() <= expected.items()
            seen.append(sector)
    assert sorted(seen) == list(range(disk.props.n_sectors))
    assert [file_as_json(file) for file in disk.props.files if file.has_bitmap() or not file.props.directory] == report["files"]
    assert [(it.props.kind, it.props.severity.value_nick, it.props.message, it.props.inferred) for it in disk.props.problems] == [
        (it["kind"], it["severity"], it["message"], it["inferred"]) for it in report["problems"]]


def test_a_bad_sector_and_its_file():
    disk = from_bytes(disks.fsd(disks.dfs([]), {}), "a.fsd")
    disk.add_file("DATA", GLib.Bytes(disks.noise(700)))
    sector = disk.props.files[0].list_sectors()[1]
    assert disk.props.files[0].dup_warning() is None and disk.props.files[0].get_n_doubts() == 0
    disk.set_sector_code(sector, 0x0E)
    file = disk.get_sector_owner(sector)
    tag, title, explanation = disk.describe_sector_status(sector)
    assert (tag, title) == ("0E", "Data CRC error (0E)") and "CRC" in explanation
    assert file is disk.props.files[0] and "is suspect" in file.dup_warning()
    assert (file.get_n_doubts(), tuple(file.get_doubt(0))) == (1, (256, 256, False))
    assert disk.get_sector_basis(sector) == Platter.VerdictBasis.REPORTED and "Damaged" in disk.describe_verdict()
    assert [disk.get_sector_claim(it) for it in (sector, 399)] == [Platter.SectorClaim.USED, Platter.SectorClaim.FREE]
    assert [disk.get_sector_role(it) for it in (0, sector)] == [Platter.SectorRole.CATALOGUE, Platter.SectorRole.NONE]


def test_a_broken_chain_differs_from_its_bitmap():
    disk = from_bytes(disks.mgt([disks.zx_file(b"code", disks.noise(2000))]), "a.mgt")
    whole = disk.props.files[0].list_bitmap()
    assert len(whole) == 4 and disk.props.files[0].list_chain() == whole
    disk.write_sector(whole[1], 510, GLib.Bytes(bytes([99, 99])))
    file = disk.props.files[0]
    assert (file.list_chain(), file.list_bitmap(), file.list_sectors()) == (whole[:2], whole, whole)
    assert disk.get_sector_dispute(whole[1]) == Platter.SectorDispute.BAD_LINK


def test_metadata():
    metadata = open_disk("harbour.mgt").props.files[0].dup_metadata().unpack()
    assert (bytes(metadata["raw-name"]), metadata["autostart-line"], metadata["volume"]) == (b"harbour", 10, 0)
    Path("GAME").write_bytes(b"code")
    Path("GAME.inf").write_text("$.GAME 1900 8023\n")
    disk = Platter.Disk.new_blank("dsd")
    assert disk.import_(["GAME"], 1, None).added == [disk.props.files[0].props.path]
    metadata = disk.props.files[0].dup_metadata().unpack()
    assert (metadata["load-address"], metadata["exec-address"], metadata["volume"]) == (0x1900, 0x8023, 1)
    assert "autostart-line" not in metadata


def test_saving_under_another_formats_name_is_refused():
    disk = open_disk("lighthouse.fsd")
    for name in "copy.ssd", "copy.SSD.gz":
        error = failure(disk.save, name, True)
        assert error.code == Platter.Error.WRONG_EXTENSION and "convert" in error.message and not Path(name).exists()
        assert fails_with(Platter.Error.WRONG_EXTENSION, disk.check_name, name)
    assert disk.check_name("copy.fsd") and disk.save("copy.fsd", False) and disk.props.name == "copy.fsd"
    os.rename("copy.fsd", "misnamed.ssd")
    assert open_disk("misnamed.ssd").save(None, False)


def test_items_of_another_disk_are_refused():
    disk, other = open_disk("harbour.mgt"), open_disk("harbour.mgt")
    assert fails_with(Platter.Error.NOT_FOUND, disk.delete_file, other.props.files[0])
    assert fails_with(Platter.Error.NOT_FOUND, disk.repair, other.props.problems[0])
    assert fails_with(Platter.Error.NOT_FOUND, disk.extract, [other.props.files[0]], "out", Platter.ExtractMode.RAW, None)
    assert not disk.props.modified and not Path("out").exists()


def test_opening_bytes():
    data, f64 = Path("tidepool.d64").read_bytes(), GLib.Bytes(Path("tidepool.f64").read_bytes())
    disk = Platter.Disk.new_from_bytes_finish(wait_for(Platter.Disk.new_from_bytes_async, GLib.Bytes(gzip.compress(data)), "a.d64.gz", f64))
    assert disk.describe_verdict() == open_disk("tidepool.d64").describe_verdict() != from_bytes(data, None).describe_verdict()
    assert fails_with(Platter.Error.READ_ONLY, disk.save, None, False)
    disk.save("copy.d64", False)
    assert (Path("copy.d64").read_bytes(), Path("copy.f64").read_bytes()) == (data, f64.get_data())
    assert fails_with(Platter.Error.UNKNOWN_FORMAT, from_bytes, b"text", None)
    assert fails_with(Platter.Error.TOO_LARGE, from_bytes, bytes(65 << 20), None)
    assert fails_with(Platter.Error.INVALID, Platter.Disk.new_from_bytes, GLib.Bytes(Path("harbour.mgt").read_bytes()), None, f64, None)


def test_opening_files_with_and_without_a_path():
    files = "".join(f"<file>{name}</file>" for name in ("tidepool.d64", "tidepool.f64"))
    Path("disks.xml").write_text(f"<gresources><gresource prefix='/'>{files}<file alias='alone.d64'>tidepool.d64</file></gresource></gresources>")
    subprocess.run(["glib-compile-resources", "disks.xml"], check=True)
    Gio.resources_register(Gio.Resource.load("disks.gresource"))
    for file in Gio.File.new_for_path("tidepool.d64"), Gio.File.new_for_uri("resource:///tidepool.d64"):
        for disk in Platter.Disk.new_from_file(file, None), Platter.Disk.new_from_file_finish(wait_for(Platter.Disk.new_from_file_async, file)):
            assert (disk.props.name, disk.props.basis) == ("tidepool.d64", Platter.VerdictBasis.VERIFIED)
    assert Platter.Disk.new_from_file(Gio.File.new_for_uri("resource:///alone.d64"), None).get_sector_validity(0) == Platter.Validity.NO_RECORD


def test_cancelling():
    cancelled = Gio.Cancellable()
    cancelled.cancel()
    disk = open_disk("harbour.mgt")
    for owner, name, arguments in ((Platter.Disk, "new_from_file", [Gio.File.new_for_path("harbour.mgt")]),
                                   (Platter.Disk, "new_from_bytes", [GLib.Bytes(b""), None, None]), (Platter.Merger, "new", [[disk, disk]]),
                                   (disk, "convert", ["edsk"]), (disk, "extract", [None, "out", Platter.ExtractMode.RAW])):
        result = wait_for(getattr(owner, name + "_async"), *arguments, cancellable=cancelled)
        for error in failure(getattr(owner, name), *arguments, cancelled), failure(getattr(owner, name + "_finish"), result):
            assert error.matches(Gio.io_error_quark(), Gio.IOErrorEnum.CANCELLED)
    assert not Path("out").exists()


@pytest.mark.parametrize("path", SAMPLES + CORPUS, ids=str)
def test_extracts_as_the_command_line_does(path):
    disk = open_or_skip(path)
    for mode in Platter.ExtractMode.NATIVE, Platter.ExtractMode.RAW, Platter.ExtractMode.CONVERTED:
        expected = cli("extract", path, "--as", mode.value_nick, "--to", mode.value_nick)
        if expected.returncode == 2:
            assert failure(disk.extract, None, "out", mode, None).message in expected.stderr
            continue
        os.rename(mode.value_nick, f"expected-{mode.value_nick}")
        _done, paths, warnings = disk.extract_finish(wait_for(disk.extract_async, None, mode.value_nick, mode))
        assert (paths, warnings) == (expected.stdout.splitlines(), expected.warnings)
        assert tree(mode.value_nick) == tree(f"expected-{mode.value_nick}")


def test_extracting_chosen_files_and_from_a_damaged_catalogue():
    disk = open_disk("harbour.mgt")
    file = disk.props.files[0]
    assert disk.extract([file, file], "out", Platter.ExtractMode.RAW, None).paths == ["out/harbour"]
    assert Path("out/harbour").read_bytes() == file.read().get_data()
    disk = open_disk("lighthouse.fsd")
    disk.set_sector_code(0, 0x0E)
    assert "may have had more files" in disk.extract(None, "all", Platter.ExtractMode.RAW, None).warnings[-1]


def test_import_is_one_edit_and_tells_what_it_overwrote():
    disk = Platter.Disk.new_blank("d64")
    disk.add_file("OLD", GLib.Bytes(disks.noise(160000)))
    disk.delete_file(disk.props.files[0])
    disk.save("ours.d64", False)
    shutil.copy("ours.d64", "theirs.d64")
    for name in "one.prg", "two.prg":
        Path(name).write_bytes(disks.noise(20000, len(name)))
    failure(disk.import_, ["one.prg", "absent"], 0, None)
    assert fails_with(Platter.Error.BAD_NAME, disk.import_, ["one.prg", "two.prg"], 0, "SAME") and not disk.props.modified
    expected = cli("put", "theirs.d64", "one.prg", "two.prg")
    _done, added, warnings = disk.import_(["one.prg", "two.prg"], 0, None)
    assert (added, warnings) == (expected.stdout.splitlines(), expected.warnings) and "OLD" in warnings[0]
    assert len(disk.compare(open_disk("theirs.d64"))) == 0
    assert disk.undo() and not disk.props.modified


@pytest.mark.parametrize("path", SAMPLES + CORPUS, ids=str)
def test_converts_as_the_command_line_does(path):
    disk = open_or_skip(path)
    for target in disk.list_formats():
        expected = cli("convert", path, f"expected-{target}", "--as", target, "--lossy", "--error-bytes")
        if expected.returncode:
            assert failure(disk.convert, target, None).message in expected.stderr
            continue
        converted, losses, warnings = disk.convert_finish(wait_for(disk.convert_async, target))
        converted.save(target, False)
        assert warnings + [f"Lost: {loss}" for loss in losses] == expected.warnings
        assert converted.props.format == target and Path(target).read_bytes() == Path(f"expected-{target}").read_bytes()


def test_a_conversion_never_replaces_its_source():
    converted = open_disk("tidepool.d64").convert("d64", None)[0]
    assert converted.props.name == "tidepool.d64"
    assert fails_with(Platter.Error.INVALID, converted.save, "tidepool.d64", True)
    assert fails_with(Platter.Error.INVALID, converted.convert("d64", None)[0].save, "tidepool.d64", True)


def dumps():
    """Each has a bad sector of its own. The last also differs in sectors 4 and 5, where the second has no good copy of 5."""
    made = []
    for number in range(3):
        disk = Platter.Disk.new_blank("fsd")
        disk.add_file("DATA", GLib.Bytes(disks.noise(5000)))
        disk.set_sector_code(10 + number, 0x0E)
        made.append(disk)
    made[1].set_sector_code(5, 0x0E)
    for sector in 4, 5:
        made[2].write_sector(sector, 0, GLib.Bytes(b"other"))
    for number, disk in enumerate(made):
        disk.save(f"{number}.fsd", False)
    return made


def test_compares_as_the_command_line_does():
    first, _second, third = dumps()
    third.add_file("MORE", GLib.Bytes(b""))
    third.save(None, False)
    differences = list(first.compare(third))
    assert [it.props.message for it in differences] == cli("diff", "0.fsd", "2.fsd").stdout.splitlines()[:-1]
    assert [(it.props.kind.value_nick, *it.get_sectors()) for it in differences[2:-1]] == [
        ("sector", 4, 4), ("sector", 5, 5), ("good-in-second", 10, 10), ("good-in-first", 12, 12), ("contents", 4, 4)]
    assert differences[-2].props.file is first.props.files[0] and differences[-1].props.file in list(third.props.files)
    assert fails_with(Platter.Error.INVALID, first.compare, open_disk("harbour.mgt"))


def test_merges_as_the_command_line_does():
    merger = Platter.Merger.new_finish(wait_for(Platter.Merger.new_async, dumps()))
    origins = {sector: merger.get_origin(sector)[0].value_nick for sector in range(merger.get_n_sectors())}
    assert {sector: origin for sector, origin in origins.items() if origin != "agreed"} == {
        4: "majority", 5: "undecided", 10: "rescued", 11: "rescued", 12: "rescued"}
    assert fails_with(Platter.Error.AMBIGUOUS, merger.build, "fsd")
    assert not merger.choose(5, 1) and merger.choose(5, 2) and merger.find_copy(5, 2) == 5
    assert tuple(merger.get_origin(5)) == (Platter.SectorOrigin.CHOSEN, 2)

    merged, losses, warnings = merger.build("fsd")
    expected = cli("merge", "0.fsd", "1.fsd", "2.fsd", "--choose", "0/5=3", "--to", "expected.fsd").stdout.splitlines()
    assert (losses, warnings, merged.describe_verdict()) == ([], expected[:1], expected[-1])
    assert fails_with(Platter.Error.INVALID, merged.save, "1.fsd", False)
    merged.save("merged.fsd", False)
    assert Path("merged.fsd").read_bytes() == Path("expected.fsd").read_bytes()
    merger.prefer(2)
    assert merger.build("fsd").warnings == [] and merger.get_origin(4).dump == 2
