"""usage: make_seeds.py CLI FOLDER

Writes FOLDER/seeds/TARGET/* and FOLDER/bases/*, all from disks of our own making.
"""
import gzip
import io
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import disks

BASIC = disks.sinclair_basic((10, b'\xf5"hi";1\x0e\0\0\1\0\0'), (20, b"\xff\x3b\xbb\x16\1\2"))
HOST_FILES = {
    "a.r00": disks.p00(b"REL", disks.noise(900), 30),
    "a.cvt": disks.cvt(b"Geos", [disks.noise(300), None, b"x"]),
    "a.prg": b"\x01\x08\x09\x08\x0a\x00\x99\x22\x41\x00\x00\x00" + disks.noise(600),
}


def run(cli: str, folder: Path, *arguments: str) -> None:
    subprocess.run([cli, *arguments], cwd=folder, check=True, capture_output=True)


def commodore(cli: str, folder: Path, name: str) -> bytes:
    for host, data in HOST_FILES.items():
        (folder / host).write_bytes(data)
    run(cli, folder, "new", name)
    run(cli, folder, "put", name, *HOST_FILES)
    return (folder / name).read_bytes()


def converted(cli: str, folder: Path, image: bytes, source: str, target: str) -> bytes:
    (folder / source).write_bytes(image)
    run(cli, folder, "convert", "--lossy", source, target)
    return (folder / target).read_bytes()


def zipped(name: str, data: bytes) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, data)
    return buffer.getvalue()


def make(cli: str, work: Path) -> tuple[dict[str, bytes], dict[str, list[bytes]]]:
    side = disks.dfs([(b"$.A", b"\r\0\x0a\x05\xf1\r\xff", 4), (b"B.TWO", disks.noise(900), 6)], watford=[(b"$.C", b"c", 12)])
    fsd = disks.fsd(side[:5120], {(0, 7): 0x0E, (1, 1): 0x20}, {1: b"\2\xff" + disks.fsd_sector(9, 0, bytes(512), 0xE1) * 2})
    child = disks.mgt([disks.zx_file(b"child", b"abc")], 40)[:256]
    mgt = disks.mgt([
        disks.sam_file(b"code", disks.noise(1500), fields={210: b"LABEL     ", 254: b"\1"}),
        disks.zx_file(b"basic", BASIC, 1, parameter=len(BASIC)), (21, b"dir", b"", {250: b"\1"}),
        (12, b"uni", child, {213: b"\2"}), (6, b"drive", disks.noise(540), {}), (8, b"special", disks.noise(700), {}),
        (0, *disks.zx_file(b"gone", b"gone")[1:])])
    adfs = disks.adfs(640, disks.noise(700))
    hfe = converted(cli, work, fsd, "a.fsd", "a.hfe")
    dense = converted(cli, work, disks.edsk(mgt[:10240]), "a.dsk", "b.hfe")
    bases = {"fs-dfs": side, "fs-adfs": adfs, "fs-mgt": mgt, "fs-cbm": commodore(cli, work, "a.d64"),
             "fs-cbm1581": commodore(cli, work, "a.d81")}
    texts = [BASIC, b"\r\0\x0a\x09\xe5\x8d\x54\x4a\x40\r\xff", HOST_FILES["a.prg"], b"\2\2\0\2\0" + bytes(20), disks.noise(7000)]
    seeds = {
        "fsd": [fsd], "ssd": [side[:4096]], "dsd": [disks.interleave(side, side)[:7000]], "adfs": [adfs[:4096]],
        "hfe": [hfe, disks.hfe_v3(hfe), dense], "mgt": [mgt[:51200]], "img": [disks.sides_in_turn(mgt)[:30720]],
        "sad": [b"Aley's disk backup\2\5\x0a\x08" + disks.sides_in_turn(mgt)[:30720]],
        "dsk": [disks.edsk(mgt[:10240], extended=False)],
        "edsk": [disks.edsk(mgt[:10240], {(0, 1, 2): (32, 32)}, {(0, 1, 2): 2})],
        "d64": [bases["fs-cbm"], disks.with_errors(bases["fs-cbm"], {(17, 0): 5})], "d71": [commodore(cli, work, "a.d71")],
        "d81": [bases["fs-cbm1581"][:404000]], "g64": [disks.g64(bases["fs-cbm"], {(1, 1): 23}, 3, 2), disks.g64(bases["fs-cbm"], tracks=18)],
        "f64": [disks.f64(bases["fs-cbm"], {(17, 0): b"C", (3, 0): b"L"})],
        "detect": [gzip.compress(fsd, mtime=0), zipped("a.zip", zipped("a.ssd", side[:4096])), side[:1024], mgt[:2048]],
        "preview": [bytes([decoder, 1 + decoder % 5]) + disks.noise(255) + text for decoder in range(25) for text in texts],
        "import": [b"\0$.NAME FF1900 FF8023 10 L CRC=12", b'\0TAPE "a%20b" 1 2 3 WR NEXT x', b"\4" + HOST_FILES["a.prg"],
                   b"\1" + disks.tap(*disks.tap_file(0, b"a", BASIC, 10, 5), b"\xffloose"), b"\2" + HOST_FILES["a.r00"],
                   b"\3" + HOST_FILES["a.cvt"]],
        **{name: [disks.noise(size, size) for size in (4, 16, 64)] for name in bases},
    }
    return bases, seeds


def main() -> None:
    folder = Path(sys.argv[2])
    with tempfile.TemporaryDirectory() as work:
        bases, seeds = make(str(Path(sys.argv[1]).resolve()), Path(work))
    files = {folder / "bases" / name: data for name, data in bases.items()}
    files.update({folder / "seeds" / name / str(n): data for name, inputs in seeds.items() for n, data in enumerate(inputs)})
    shutil.rmtree(folder / "seeds", ignore_errors=True)
    for path, data in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)


if __name__ == "__main__":
    main()
