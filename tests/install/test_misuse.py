"""No call from Python crashes. This walks the typelib, so a new function is tried as soon as it exists."""
import itertools
import os
import random
import re
import shutil
from pathlib import Path

import pytest

# A refused argument is a critical warning, and here it must not be fatal. GLib reads this as it loads.
os.environ["G_DEBUG"] = ""

import gi  # noqa: E402

gi.require_version("Platter", "1")
from gi.repository import Gio, GLib, GObject, Platter  # noqa: E402

SAMPLES = Path(os.environ["PLATTER_BUILD"]) / "data/samples"
INFOS = gi.Repository.get_default().get_infos("Platter")
CLASSES = [info for info in INFOS if isinstance(info, gi._gi.ObjectInfo)]
METHODS = {f"{owner.get_name()}.{method.get_name()}": (owner, method) for owner in CLASSES for method in owner.get_methods()}
MOST_CALLS = 600
NUMBERS = {"gint32": [0, 1, 357, -1, -2, 100000, 2 ** 31 - 1, -2 ** 31], "guint32": [0, 1, 255, 100000, 2 ** 32 - 1], "gboolean": [False, True]}


class Subjects:
    """For each type, values that are right and values that are wrong."""

    def __init__(self):
        for name in "lighthouse.fsd", "harbour.mgt", "tidepool.d64", "tidepool.f64":
            shutil.copy(SAMPLES / name, name)
        disks = [Platter.Disk.new_from_path(name) for name in ("lighthouse.fsd", "harbour.mgt", "tidepool.d64")]
        replaced = disks[1].get_files()[0]
        disks[1].rename_file(replaced, "other")
        unknown = Platter.Disk.new_blank("fsd")
        unknown.write_sector(1, 0, GLib.Bytes(b"\xff" * 256))
        twin = Platter.Disk.new_from_path("harbour.mgt")
        orphan = Platter.Disk.new_from_path("harbour.mgt").get_files()[1]
        cancelled = Gio.Cancellable()
        cancelled.cancel()
        self.results = [Gio.Task.new(None, None, None, None), Gio.Task.new(disks[0], None, None, None)]
        self.by_name = {
            "Disk": [*disks, unknown, twin],
            "File": [*(disk.get_files()[end] for disk in disks for end in (0, -1)), replaced, orphan],
            "Problem": [disk.get_problems()[0] for disk in (*disks, unknown)],
            "Difference": list(disks[1].compare(twin)),
            "Merger": [Platter.Merger.new([disks[1], twin], None)],
            "Bytes": [GLib.Bytes(data) for data in (b"", b"x", b"\x1f\x8b", bytes(300000), Path("tidepool.d64").read_bytes())],
            "Cancellable": [Gio.Cancellable(), cancelled],
            "ExtractMode": [Platter.ExtractMode.NATIVE, Platter.ExtractMode.RAW, Platter.ExtractMode.CONVERTED, 99],
            "AsyncResult": self.results,
            "AsyncReadyCallback": [self.done],
        }
        for owner in CLASSES:
            kind = getattr(Platter, owner.get_name())
            self.by_name[owner.get_name()] += [kind(), GObject.new(kind)]

    def done(self, source, result, *data):
        self.results.append(result)

    def of(self, kind):
        tag = kind.get_tag_as_string()
        if tag in NUMBERS:
            return NUMBERS[tag]
        if tag == "utf8":
            return ["", "NEW", "mgt", "d64", "%s%n", "{", "é" * 300, None]
        if tag == "filename":
            names = ".", "new", "new.ssd", "harbour.mgt", "tidepool.f64", "harbour.mgt:x", "no/such/folder", "n" * 300
            # A thread may outlast the test, and must not write into the next current folder.
            return ["", *map(os.path.abspath, names), None]
        if tag == "void":
            return [None]
        if tag == "array":
            items = self.of(kind.get_param_type(0))
            return [None, [], *([item] for item in items), *([item, item] for item in items), items, items[:1] * 20]
        interface = kind.get_interface()
        if (interface.get_namespace(), interface.get_name()) == ("Gio", "File"):
            return [*map(Gio.File.new_for_path, ("harbour.mgt", ".", "absent")), Gio.File.new_for_uri("resource:///"), None]
        return [*self.by_name[interface.get_name()], None, GObject.Object()]

    def call(self, owner, method, most=MOST_CALLS):
        """Returns how many calls got as far as the library."""
        arguments = method.get_arguments()
        lengths = {argument.get_type().get_array_length() for argument in arguments}
        choices = [self.of(argument.get_type()) for position, argument in enumerate(arguments)
                   if argument.get_direction() == gi._gi.Direction.IN and position not in lengths]
        if method.is_method():
            choices.insert(0, [*self.by_name[owner.get_name()], None])
        combinations = list(itertools.product(*choices))
        random.Random(1).shuffle(combinations)
        function = getattr(getattr(Platter, owner.get_name()), method.get_name())
        return sum(1 for _ in itertools.islice(filter(lambda values: attempt(function, values), combinations), most))


def attempt(function, values):
    try:
        function(*values)
    except GLib.Error:
        pass
    except (TypeError, ValueError) as error:
        return "returned NULL" in str(error)
    return True


@pytest.fixture
def subjects(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    yield Subjects()
    # A complaint from within GLib means that a bad argument got past the library's own checks.
    complaints = re.findall(r"(?:CRITICAL|WARNING) \*\*: [\d:.]+ (.*)", capfd.readouterr().err)
    assert {text for text in complaints if not re.match(r"platter_\w+: assertion", text)} == set()


@pytest.mark.parametrize("name", METHODS)
def test_any_arguments(subjects, name):
    assert subjects.call(*METHODS[name]) > 0


@pytest.mark.parametrize("name", [name for name in METHODS if name.endswith("_async")])
def test_any_result_with_any_finish(subjects, name):
    subjects.call(*METHODS[name], most=40)
    # A refused call has no callback, so this waits for the first two only.
    while len(subjects.results) < 4:
        GLib.MainContext.default().iteration(True)
    while GLib.MainContext.default().iteration(False):
        pass
    assert all(subjects.call(*METHODS[other], most=None) > 0 for other in METHODS if other.endswith("_finish"))


def test_every_property(subjects):
    list_type = type(subjects.by_name["Disk"][0].get_files())
    assert len(list_type()) == 0
    for owner in CLASSES:
        for subject in subjects.by_name[owner.get_name()]:
            for spec in subject.list_properties():
                subject.get_property(spec.name)
    assert Platter.Disk().props.label == ""
    assert Platter.Disk().props.verdict == Platter.Verdict.DAMAGED
    assert Platter.File().props.health == Platter.Health.PARTIAL


@pytest.mark.parametrize("signal", ["sectors-changed", "status-changed", "allocation-changed", "notify", "changed", "saved", "items-changed"])
def test_every_call_from_a_handler(subjects, signal):
    disk = subjects.by_name["Disk"][2]
    subjects.by_name["Disk"] = [disk]
    subjects.by_name["File"] = list(disk.get_files())[:2]
    source = disk.get_files() if signal == "items-changed" else disk
    calls = []

    def handle(*arguments):
        source.disconnect(handler)
        calls.extend(subjects.call(*method, most=8) for method in METHODS.values())

    handler = source.connect(signal, handle)
    disk.write_sector(next(file for file in disk.get_files() if file.props.size).list_sectors()[0], 9, GLib.Bytes(b"other"))
    disk.set_sector_code(0, 5)
    disk.save(None, True)
    assert len(calls) == len(METHODS) and all(calls)
