"""usage: watch.py IMAGE. Renames the first file and undoes that, printing the signals. Nothing is saved."""
import sys

import gi

gi.require_version("Platter", "1")
from gi.repository import Platter  # noqa: E402


def sectors_changed(disk: Platter.Disk, first: int, count: int) -> None:
    for index in range(first, first + count):
        track, _side, sector = disk.get_sector_address(index)
        print(f"track {track} sector {sector} changed")


disk = Platter.Disk.new_from_path(sys.argv[1])
files = disk.get_files()
disk.connect("sectors-changed", sectors_changed)
disk.connect("notify::modified", lambda *_: print("modified:", disk.props.modified))
files.connect("items-changed", lambda *_: print("first file:", files[0].get_name()))

disk.rename_file(files[0], "NEW")
disk.undo()
