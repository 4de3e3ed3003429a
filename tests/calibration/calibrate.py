#!/usr/bin/env python3
"""Measure false alarms and missed damage on folders of real disks.

Prints the share of each verdict. Then it spoils one live file of each undamaged disk, once in each way, and prints
the share of the spoiled files that a problem of the severity "error" names.
"""
import argparse
import json
import random
import subprocess
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from spoil import WAYS, Disk

MACHINES = {"ssd": "BBC Micro", "dsd": "BBC Micro", "adfs": "BBC Micro", "fsd": "BBC Micro",
            "d64": "Commodore", "d71": "Commodore", "d81": "Commodore", "g64": "Commodore"}


def run_json(cli: str, *arguments: str) -> list[dict[str, Any]]:
    output = subprocess.run([cli, *arguments], capture_output=True, check=False).stdout
    return [json.loads(line) for line in output.splitlines()]


def machine_of(report: dict[str, Any]) -> str:
    if report["container"] in MACHINES:
        return MACHINES[report["container"]]
    return "Spectrum and SAM" if any(volume["filesystem"] == "mgt" for volume in report["volumes"]) else "Other"


def print_verdicts(reports: list[dict[str, Any]]) -> None:
    print("| Disks | Images | Irregular | Damaged |\n| --- | --- | --- | --- |")
    for machine in sorted(set(map(machine_of, reports))):
        verdicts = Counter(report["verdict"] for report in reports if machine_of(report) == machine)
        shares = (f"{verdicts[word]} ({verdicts[word] / verdicts.total():.1%})" for word in ("irregular", "damaged"))
        print(f"| {machine} | {verdicts.total()} | {' | '.join(shares)} |")


def try_disk(cli: str, path: str, seed: int) -> list[tuple[str, str, bool, str]]:
    """For each way that applies: the kind of file, the way, whether it was caught, and what was done."""
    disk = Disk(Path(path).read_bytes(), run_json(cli, "inspect", path)[0])
    generator = random.Random(f"{seed} {Path(path).name}")
    trials: list[tuple[str, str, int, str]] = []
    with tempfile.TemporaryDirectory() as folder:
        for kind, files in disk.files_by_kind().items():
            index = generator.choice(files)
            for way, spoil in WAYS.items():
                spoiled = spoil(disk, index, generator)
                if spoiled is not None and spoiled != disk.data:
                    copy = Path(folder, f"{len(trials):03}{Path(path).suffix}")
                    copy.write_bytes(spoiled)
                    trials.append((kind, way, index, str(copy)))
        reports = {report["path"]: report for report in run_json(cli, "check", "--json", folder)}
    return [(kind, way, names(reports[copy], index), f"{path}: {disk.files[index]['name']}")
            for kind, way, index, copy in trials]


def names(report: dict[str, Any], index: int) -> bool:
    return any(problem["severity"] == "error" and (index in problem["files"] or problem["kind"] == "text-transfer")
               for problem in report.get("problems", []))


def print_catches(results: list[tuple[str, str, bool, str]]) -> None:
    tried = Counter((kind, way) for kind, way, _, _ in results)
    caught = Counter((kind, way) for kind, way, was_caught, _ in results if was_caught)
    print(f"\n| File | Files | {' | '.join(WAYS)} |\n|{' --- |' * (len(WAYS) + 2)}")
    for kind in sorted({kind for kind, _ in tried}):
        shares = (f"{caught[kind, way] / tried[kind, way]:.0%}" if tried[kind, way] else "" for way in WAYS)
        print(f"| {kind} | {tried[kind, 'Filler']} | {' | '.join(shares)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cli", help="the platter-cli to measure")
    parser.add_argument("folders", nargs="+")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--most", type=int, help="spoil no more than this many disks of each machine")
    parser.add_argument("--misses", action="store_true", help="name each file whose damage was missed")
    options = parser.parse_args()

    reports = [report for report in run_json(options.cli, "check", "--json", *options.folders) if report["verdict"]]
    print_verdicts(reports)
    paths = []
    for machine in sorted(set(map(machine_of, reports))):
        own = [report["path"] for report in reports
               if machine_of(report) == machine and report["verdict"] != "damaged" and Disk.can_spoil(report)]
        random.Random(options.seed).shuffle(own)
        paths += own[:options.most]
    with ThreadPoolExecutor(2) as pool:
        results = [result for results in pool.map(lambda path: try_disk(options.cli, path, options.seed), paths)
                   for result in results]
    print_catches(results)
    for kind, way, was_caught, what in results:
        if options.misses and not was_caught:
            print(f"missed: {kind}, {way}: {what}")


if __name__ == "__main__":
    main()
