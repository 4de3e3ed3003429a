"""The ways in which a dump goes wrong, done to a plain image without any of Platter's own code."""
import random
from collections.abc import Callable
from pathlib import Path
from typing import Any

Report = dict[str, Any]
COMMODORE = ("d64", "d71", "d81")


class Disk:
    """An image's bytes, and what `inspect` says of them."""

    def __init__(self, data: bytes, report: Report) -> None:
        self.data = data
        self.container = report["container"]
        self.files = report["files"]
        self.sectors = report["sectors"]
        self.size = 512 if self.container == "mgt" else 256
        self.link = 0 if self.container in COMMODORE else 510 if self.container == "mgt" else None

    @staticmethod
    def can_spoil(report: Report) -> bool:
        """Whether each sector lies where `offset` expects it."""
        path = Path(report["path"])
        if report["container"] not in ("ssd", "mgt", *COMMODORE) or not path.is_file():
            return False
        data = path.read_bytes()
        return not data.startswith((b"\x1f\x8b", b"PK")) and (report["container"] != "mgt" or len(data) == 819200)

    def offset(self, index: int) -> int:
        if self.container != "mgt":
            return index * 256
        sector = self.sectors[index]
        return ((sector["track"] % 128 * 2 + sector["side"]) * 10 + sector["id"] - 1) * 512

    def read(self, index: int) -> bytes:
        return self.data[self.offset(index):self.offset(index) + self.size]

    def patch(self, offset: int, new: bytes) -> bytes:
        return (self.data[:offset] + new + self.data[offset + len(new):])[:len(self.data)]

    def kind_of(self, file: Report) -> str:
        if self.container == "ssd":
            payload = b"".join(map(self.read, file["sectors"]))[:file["size"]]
            if file["type"] == "BASIC" and payload.endswith(b"\r\xff"):
                return "BBC BASIC"
            return "BBC text" if file["type"] == "Text" else "BBC other"
        if self.container == "mgt":
            return f"MGT {'BASIC' if 'BASIC' in file['type'] else 'other'}"
        return f"Commodore {'BASIC' if file['type'] == 'PRG' and self.is_all_basic(file) else 'other'}"

    def is_all_basic(self, file: Report) -> bool:
        program = b"".join(self.read(index)[2:] for index in file["sectors"])[:file["size"]]
        address, offset = int.from_bytes(program[:2], "little") - 2, 2
        while (following := int.from_bytes(program[offset:offset + 2], "little") - address) > offset:
            offset = following
        return 2 < offset and len(program) - 4 <= offset < len(program)

    def files_by_kind(self) -> dict[str, list[int]]:
        kinds: dict[str, list[int]] = {}
        taken: set[int] = set()
        for index, file in enumerate(self.files):
            # A second name for a file's data is not one more file.
            if not file["deleted"] and file["health"] == "intact" and file["size"] > 0 and taken.isdisjoint(file["sectors"]):
                taken.update(file["sectors"])
                kinds.setdefault(self.kind_of(file), []).append(index)
        return kinds


Spoiler = Callable[[Disk, int, random.Random], bytes | None]


def replace_sector(make: Callable[[Disk, random.Random], bytes]) -> Spoiler:
    def spoil(disk: Disk, file: int, generator: random.Random) -> bytes | None:
        sector = generator.choice(disk.files[file]["sectors"])
        if len(disk.read(sector)) < disk.size:
            return None
        return disk.patch(disk.offset(sector), make(disk, generator))
    return spoil


def format_fill(disk: Disk, generator: random.Random) -> bytes:
    return b"\x4b" + b"\x01" * 255 if disk.container in COMMODORE else b"\xe5" * disk.size


def noise_behind_link(disk: Disk, file: int, generator: random.Random) -> bytes | None:
    if disk.link is None:
        return None
    start = disk.offset(generator.choice(disk.files[file]["sectors"]))
    return disk.patch(start + (2 if disk.link == 0 else 0), generator.randbytes(disk.size - 2))


def cut_chain(disk: Disk, file: int, generator: random.Random) -> bytes | None:
    sectors = disk.files[file]["sectors"][:-1]
    if disk.link is None or not sectors:
        return None
    return disk.patch(disk.offset(generator.choice(sectors)) + disk.link, b"\0\xff" if disk.link == 0 else b"\0\0")


def cross_link(disk: Disk, file: int, generator: random.Random) -> bytes | None:
    own = disk.files[file]["sectors"]
    others = [sector for other in disk.files if not other["deleted"] for sector in other["sectors"] if sector not in own]
    if disk.link is None or len(own) < 2 or not others:
        return None
    target = disk.sectors[generator.choice(others)]
    return disk.patch(disk.offset(generator.choice(own[:-1])) + disk.link, bytes([target["track"], target["id"]]))


WAYS: dict[str, Spoiler] = {
    "Filler": replace_sector(lambda disk, _: b"-=[BAD SECTOR]=-" * (disk.size // 16)),
    "Zeros": replace_sector(lambda disk, _: bytes(disk.size)),
    "Format fill": replace_sector(format_fill),
    "Noise": replace_sector(lambda disk, generator: generator.randbytes(disk.size)),
    "Noise, link kept": noise_behind_link,
    "Chain cut": cut_chain,
    "Cross-link": cross_link,
    "LF to CRLF": lambda disk, *_: disk.data.replace(b"\n", b"\r\n"),
    "CRLF to LF": lambda disk, *_: disk.data.replace(b"\r\n", b"\n"),
}
