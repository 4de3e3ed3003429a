"""usage: map.py IMAGE OUTPUT.png. Draws three maps of a disk: status with error codes, file bitmaps and F64 validity.
It then changes a sector in memory, and draws OUTPUT-edited.png in answer to the signals. The disk is not saved."""
import sys

import cairo
import gi

gi.require_version("Platter", "1")
from gi.repository import GLib, Platter  # noqa: E402

CELL, MARGIN = 16, 24
GREY, BLUE, GREEN, AMBER, RED = (.87, .87, .87), (.6, .76, .95), (.56, .85, .64), (1, .75, .3), (.96, .38, .32)
VALIDITY = {Platter.Validity.VALID: (GREEN, ""), Platter.Validity.BLANK: (BLUE, ""),
            Platter.Validity.MISMATCH: (AMBER, "!"), Platter.Validity.ERROR: (RED, "X")}


def status(sector: int) -> tuple:
    tag = disk.describe_sector_status(sector).tag
    if disk.get_sector_status(sector) != Platter.SectorStatus.GOOD:
        return RED, tag or "?"
    if disk.get_sector_suspicion(sector) or disk.get_sector_validity(sector) == Platter.Validity.MISMATCH:
        return AMBER, "!"
    return GREY if disk.get_sector_basis(sector) == Platter.VerdictBasis.STRUCTURE else GREEN, tag


def draw(path: str) -> None:
    tracks = [disk.list_track_sectors(track) for track in range(disk.props.n_tracks)]
    use = {sector: (BLUE, "") for track in tracks for sector in track if disk.get_sector_owner(sector)}
    for file in disk.props.files:
        if file.has_bitmap() and not file.props.deleted:
            bitmap, chain = set(file.list_bitmap()), set(file.list_chain())
            use |= {sector: (AMBER, "b" if sector in bitmap else "c") for sector in bitmap ^ chain}
    layers = {f"Status. {disk.describe_verdict()}": status,
              "Files (b: in its bitmap only, c: in its chain only)": lambda sector: use.get(sector, (GREY, "")),
              "F64 validity": lambda sector: VALIDITY.get(disk.get_sector_validity(sector), (GREY, ""))}

    height = MARGIN + CELL * max(map(len, tracks), default=0)
    surface = cairo.ImageSurface(cairo.FORMAT_RGB24, max(CELL * len(tracks), 640), height * len(layers))
    pen = cairo.Context(surface)

    def cell(x: int, y: int, width: int, depth: int, colour: tuple, text: str) -> None:
        pen.set_source_rgb(*colour)
        pen.rectangle(x, y, width, depth)
        pen.fill()
        pen.set_source_rgb(0, 0, 0)
        pen.move_to(x + 1, y + 12)
        pen.show_text(text)

    for row, (title, layer) in enumerate(layers.items()):
        cell(0, row * height, surface.get_width(), height, (1, 1, 1), title)
        for column, track in enumerate(tracks):
            for position, sector in enumerate(track):
                cell(column * CELL, row * height + MARGIN + position * CELL, CELL - 1, CELL - 1, *layer(sector))
    surface.write_to_png(path)


disk = Platter.Disk.new_from_path(sys.argv[1])
draw(sys.argv[2])
for signal in "sectors-changed", "status-changed", "allocation-changed":
    disk.connect(signal, lambda _disk, first, count, name: print(f"{name}: {count} from sector {first}"), signal)
disk.connect("changed", lambda _disk: draw(sys.argv[2].removesuffix(".png") + "-edited.png"))

# On an MGT disk this breaks a chain, since the last two bytes of a sector lead to the next.
chain: list[int] = max((file.list_chain() for file in disk.props.files if not file.props.deleted), key=len, default=[])
if chain:
    try:
        disk.write_sector(chain[0], disk.get_sector_size(chain[0]) - 2, GLib.Bytes(b"\xff\xff"))
    except GLib.Error as error:
        print(error.message)
