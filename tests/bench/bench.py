"""Prints Platter's speed as ratios to other programs, each beside its target. Start it with tests/bench/run."""
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, Sequence

import disks

BUILD = Path(os.environ["PLATTER_BUILD"])
CLI = BUILD / "app/cli/platter-cli"
HERE = BUILD / "tests/bench"
FRAME = 1000 / 60

Command = Sequence[str | Path]


def run(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return (time.perf_counter() - start) * 1000


def race(rounds: int, *commands: Command) -> list[float]:
    """Median milliseconds. The commands take turns, so that noise hits all alike, and the first round only warms up."""
    times = [[run(command) for command in commands] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*times[1:])]


def peak_mebibytes(command: Command) -> float:
    """GNU time measures, because a child of this process would start with its memory."""
    result = subprocess.run(["time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
    return int(result.stderr.split()[-1]) / 1024


def report(name: str, value: float, limit: float, detail: str, at_least: bool = False) -> None:
    verdict = "ok" if (value >= limit if at_least else value <= limit) else "MISSED"
    print(f"{name:46} {value:7.2f} {'≥' if at_least else '≤'} {limit:<5g} {verdict:7}{detail}", flush=True)


def compare(name: str, ours: float, theirs: float, limit: float) -> None:
    report(name, ours / theirs, limit, f"{ours:.1f} ms against {theirs:.1f} ms")


def outrun(name: str, ours: float, theirs: float, limit: float) -> None:
    report(name, theirs / ours, limit, f"{theirs:.1f} ms against {ours:.1f} ms", at_least=True)


def make_d64(dice: random.Random) -> bytes:
    return bytes(disks.d64([(0x82, b"FILE %d" % i, dice.randbytes(dice.randrange(12000, 21000))) for i in range(8)]))


def make_mgt(dice: random.Random) -> bytes:
    return bytes(disks.mgt([disks.zx_file(b"file %d" % i, dice.randbytes(dice.randrange(12000, 19000))) for i in range(40)]))


def collection(count: int, extension: str) -> Path:
    """Different disks, each about four fifths full."""
    folder = Path(f"{count}-{extension}")
    if not folder.exists():
        folder.mkdir()
        dice = random.Random(count)
        for index in range(count):
            (folder / f"{index}.{extension}").write_bytes(make_d64(dice) if extension == "d64" else make_mgt(dice))
        os.sync()
    return folder


def filled(name: str, count: int, size: int) -> str:
    files = [Path(f"f{index}") for index in range(count)]
    for index, path in enumerate(files):
        path.write_bytes(disks.noise(size, index))
    run([CLI, "new", name])
    run([CLI, "put", name, *files])
    return name


def bench_check() -> None:
    for count, extension in (1000, "d64"), (300, "mgt"):
        folder = collection(count, extension)
        ours, theirs = race(7, [CLI, "check", folder], ["md5sum", *folder.iterdir()])
        compare(f"check / md5sum, {count} {extension}", ours, theirs, 0.5)


def bench_scale() -> None:
    many: Command = [CLI, "check", collection(10000, "d64")]
    large, small = race(3, many, [CLI, "check", collection(1000, "d64")])
    compare("check, 10000 / 1000 d64", large, small, 11)
    report("check, 10000 d64, peak MiB", peak_mebibytes(many), 64, "")


def bench_start() -> None:
    image = collection(300, "mgt") / "0.mgt"
    ours, theirs = race(200, [CLI, "ls", collection(1000, "d64") / "0.d64"], [HERE / "empty-program"])
    compare("ls d64 / empty program", ours, theirs, 1.2)
    ours, theirs = race(200, [CLI, "ls", image], [HERE / "empty-program"])
    compare("ls mgt / empty program", ours, theirs, 1.2)
    launch: Command = [HERE / "launch", image]
    for renderer, unset in ("default", "GSK_RENDERER GDK_DEBUG GDK_DISABLE"), ("cairo", "GDK_DEBUG GDK_DISABLE"), ("cairo, no GL", ""):
        environment = ["env", *(f"--unset={name}" for name in unset.split())]
        ours, theirs = race(20, [*environment, *launch], [*environment, HERE / "empty-window"])
        compare(f"first frame / empty window, {renderer}", ours, theirs, 1.6)
    report("first frame - empty window, MiB", peak_mebibytes(launch) - peak_mebibytes([HERE / "empty-window"]), 25, "")


def bench_decode() -> None:
    run(["floptool", "flopconvert", "d64", "g64", collection(1000, "d64") / "0.d64", "a.g64"])
    run([CLI, "convert", filled("a.ssd", 20, 9000), "a.hfe"])
    for source, target in ("g64", "d64"), ("hfe", "ssd"):
        ours, theirs = race(15, ["sh", "-c", f"rm -f b.*; exec {CLI} convert --lossy a.{source} b.{target}"],
                            ["sh", "-c", f"rm -f b.*; exec floptool flopconvert {source} {target} a.{source} b.{target}"])
        outrun(f"floptool / convert, {source} to {target}", ours, theirs, 3)


def bench_window() -> None:
    output = subprocess.check_output([HERE / "frames", filled("a.d81", 40, 18000), collection(10000, "d64")], text=True)
    figures = {words[0]: float(words[1]) for words in map(str.split, output.splitlines()) if words[0] != "#"}
    for shape in "grid", "platter":
        for action in "hover", "sector", "file", "byte", "layer":
            median, slow = figures[f"{shape}-{action}"], figures[f"{shape}-{action}-p95"]
            report(f"{action} on the {shape} in 60 Hz frames", slow / FRAME, 2, f"95% within {slow:.1f} ms; median {median:.1f} ms")
    report("frames in 3 idle seconds", figures["idle-frames"], 0, f"{figures['idle-cpu']:.1f} ms of CPU")
    report("longest stall scanning 10000 d64, ms", figures["scan-stall"], 100, "")


BENCHMARKS: dict[str, Callable[[], None]] = {
    "check": bench_check, "scale": bench_scale, "start": bench_start, "decode": bench_decode, "window": bench_window}

with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    for chosen in sys.argv[1:] or BENCHMARKS:
        BENCHMARKS[chosen]()
