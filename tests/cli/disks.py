"""Builds disk images from the formats' descriptions, without any of Platter's own code."""
import binascii
import functools
import operator
import random
import struct


def noise(size, seed=0):
    return random.Random(seed).randbytes(size)


def xor(data):
    return functools.reduce(operator.xor, data, 0)


def patch(data, offset, new):
    return bytes(data[:offset]) + bytes(new) + bytes(data[offset + len(new):])


# BBC Micro


def dfs(files, total=400, title=b"TITLE", watford=()):
    """One side. A file is (name, payload, start) with an optional load address; `watford` fills a second catalogue."""
    side = bytearray(total * 256)
    side[:len(title)] = title
    for base, entries in ((0, files), (512, watford)):
        if base and not entries:
            continue
        if base:
            side[512:520] = b"\xaa" * 8
        side[base + 261:base + 264] = bytes([8 * len(entries), total >> 8, total & 255])
        for slot, (name, payload, start, *rest) in enumerate(sorted(entries, key=lambda entry: -entry[2]), 1):
            load = rest[0] if rest else 0x1900
            high = start >> 8 & 3 | (load >> 16 & 3) * 0x44 | (len(payload) >> 16 & 3) << 4
            side[base + 8 * slot:base + 8 * slot + 8] = name[2:].ljust(7) + name[:1]
            side[base + 8 * slot + 6] |= start >> 10 << 7
            side[base + 256 + 8 * slot:base + 264 + 8 * slot] = struct.pack(
                "<HHHBB", load & 0xFFFF, load & 0xFFFF, len(payload) & 0xFFFF, high, start & 255)
            side[start * 256:start * 256 + len(payload)] = payload
    return bytes(side)


def interleave(front, back, track=2560):
    return b"".join(front[i:i + track] + back[i:i + track] for i in range(0, len(front), track))


def fsd_sector(track, number, data, code=0, reported=None):
    size = len(data).bit_length() - 8
    return bytes([track, 0, number, size if reported is None else reported, size, code]) + data


def fsd(side, codes=None, tracks=None, last=None):
    """`codes` maps (track, sector) to an error code; `tracks` maps a track to all of its record but the number."""
    count = len(side) // 2560
    image = b"FSD\x27\xde\x12\x5f\x40A title\x00" + bytes([count - 1 if last is None else last])
    for track in range(count):
        sectors = (fsd_sector(track, n, side[(track * 10 + n) * 256:][:256], (codes or {}).get((track, n), 0))
                   for n in range(10))
        image += bytes([track]) + (tracks or {}).get(track, b"\x0a\xff" + b"".join(sectors))
    return image


def field_crc(data, mark=b"\xfb"):
    return struct.pack(">H", binascii.crc_hqx(mark + data, 0xFFFF))


def adfs_directory(entries, title=b"ROOT"):
    """An entry is (name, length, start, is_directory)."""
    body = bytearray(1280)
    body[1:5] = body[0x4FB:0x4FF] = b"Hugo"
    body[0x4D9:0x4D9 + len(title)] = title
    for index, (name, length, start, is_directory) in enumerate(entries):
        stored = bytearray(name.ljust(10, b"\r"))
        stored[0] |= 0x80
        stored[3] |= 0x80 * is_directory
        body[5 + 26 * index:31 + 26 * index] = stored + struct.pack("<IIII", 0xFFFF1900, 0xFFFF8023, length, start)
    return bytes(body)


def adfs(total, payload, far=7):
    """The root holds GAMES, at sector `far`, and GAMES holds ELK. The result is in logical order."""
    disk = bytearray(total * 256)
    used = 5 + -(-len(payload) // 256)
    disk[512:1792] = adfs_directory([(b"GAMES", 1280, far, True)])
    disk[far * 256:(far + 5) * 256] = adfs_directory([(b"ELK", len(payload), far + 5, False)])
    disk[(far + 5) * 256:(far + 5) * 256 + len(payload)] = payload
    gaps = [gap for gap in ((7, far - 7), (far + used, total - far - used)) if gap[1]]
    for row, gap in enumerate(gaps):
        for half in (0, 1):
            disk[256 * half + 3 * row:256 * half + 3 * row + 3] = gap[half].to_bytes(3, "little")
    disk[0xFC:0xFF] = total.to_bytes(3, "little")
    disk[0x1FE] = 3 * len(gaps)
    for base in (0, 256):
        checksum = 0
        for byte in reversed(disk[base:base + 255]):
            checksum = (checksum & 255) + (checksum >> 8) + byte
        disk[base + 255] = checksum & 255
    return bytes(disk)


def hfe_v3(version_1):
    """The same tracks with an index, a bit rate, and a byte of which three bits are skipped."""
    def reverse(byte):
        return int(f"{byte:08b}"[::-1], 2)

    image = bytearray(patch(version_1, 0, b"HXCHFEV3"))
    for track in range(image[9]):
        start = struct.unpack_from("<H", image, 512 + 4 * track)[0] * 512
        image[start:start + 6] = bytes(map(reverse, (0xF1, 0xF2, 72, 0xF3, 3, 0x55)))
    return bytes(image)


# MGT


def mgt_address(bit):
    track = bit // 10 + 4
    return bytes([track % 80 + track // 80 * 128, bit % 10 + 1])


def mgt_offset(bit):
    track, sector = mgt_address(bit)
    return ((track % 128 * 2 + track // 128) * 10 + sector - 1) * 512


def zx_file(name, payload, kind=4, start=32768, parameter=0xFFFF, autostart=0):
    header = struct.pack("<BHHHH", 3 if kind == 7 else kind - 1, len(payload), start, parameter, autostart)
    return kind, name, header + payload, {211: header}


def sam_file(name, payload, kind=19, fields=None):
    length = struct.pack("<BH", len(payload) // 16384, len(payload) % 16384)
    header = bytes([kind]) + length[1:] + b"\x00\x80\xff\xff" + length[:1] + b"\x61"
    return kind, name, header + payload, {220: b"\x20", 236: b"\x61\x00\x80" + length + b"\xff\xff\xff", **(fields or {})}


def snapshot(memory, kind=5):
    """The registers count up from 0x1101, and the stack at 0x8000 holds the rest."""
    registers = struct.pack("<9HBBH", *(0x1101 * n for n in range(1, 10)), 0, 0x3F, 0x8000)
    stack = 0x4000 if kind == 5 else 1 + 2 * 0x4000
    return kind, b"snap", patch(memory, stack, b"\x04\x85\x44\x33\x34\x12"), {220: registers}


def mgt(files, first_bit=0):
    """A file is (type, name, body, {offset in the entry: bytes})."""
    disk = bytearray(819200)
    bit = first_bit
    for slot, (kind, name, body, fields) in enumerate(files):
        size = 512 if kind & 31 in (8, 12) else 510
        bits = range(bit, bit + -(-len(body) // size))
        entry = bytearray(bytes([kind]) + name.ljust(10) + struct.pack(">H", len(bits)) + mgt_address(bit)).ljust(256, b"\0")
        for index, own in enumerate(bits):
            entry[15 + own // 8] |= 1 << own % 8
            link = mgt_address(own + 1) if own + 1 in bits else b"\0\0"
            disk[mgt_offset(own):mgt_offset(own) + 512] = (body[index * size:][:size].ljust(size, b"\0") + link)[:512]
        for offset, value in fields.items():
            entry[offset:offset + len(value)] = value
        start = slot // 20 * 10240 + slot % 20 * 256
        disk[start:start + 256] = entry
        bit += len(bits)
    return bytes(disk)


def sides_in_turn(image, track=5120):
    return b"".join(image[i:i + track] for side in (0, track) for i in range(side, len(image), 2 * track))


def edsk(image, status=None, copies=None, extended=True):
    """From an .mgt. `status` and `copies` are keyed by (cylinder, side, sector). Sectors are stored skewed."""
    blocks = []
    for index in range(len(image) // 5120):
        info, data = b"", b""
        for number in ((n + index) % 10 + 1 for n in range(10)):
            key = (index // 2, index % 2, number)
            stored = image[index * 5120 + (number - 1) * 512:][:512] * (copies or {}).get(key, 1)
            info += bytes([*key, 2, *(status or {}).get(key, (0, 0))]) + struct.pack("<H", len(stored))
            data += stored
        header = b"Track-Info\r\n\0\0\0\0" + bytes([index // 2, index % 2, 1, 2, 2, 10, 24, 229])
        blocks.append((header + info).ljust(256, b"\0") + data)
    magic = b"EXTENDED CPC DSK File\r\nDisk-Info\r\n" if extended else b"MV - CPCEMU Disk-File\r\nDisk-Info\r\n"
    sizes = b"\0\0" + bytes(len(block) // 256 for block in blocks) if extended else struct.pack("<H", 5376)
    return (magic + b"test".ljust(14, b"\0") + bytes([len(blocks) // 2, 2]) + sizes).ljust(256, b"\0") + b"".join(blocks)


def tap(*blocks):
    return b"".join(struct.pack("<H", len(block) + 1) + block + bytes([xor(block)]) for block in blocks)


def tap_file(kind, name, payload, first, second):
    return b"\0" + struct.pack("<B10sHHH", kind, name.ljust(10), len(payload), first, second), b"\xff" + payload


def sinclair_basic(*lines):
    return b"".join(struct.pack(">H", number) + struct.pack("<H", len(text) + 1) + text + b"\r" for number, text in lines)


# Commodore


def sectors_on(track):
    return 21 if track < 18 else 19 if track < 25 else 18 if track < 31 else 17


def d64_index(track, sector):
    return sum(map(sectors_on, range(1, track))) + sector


def d64(files, tracks=35, extra_bam=None):
    """A file is (type byte, name, payload). They fill the disk in order from track 1; None is a line of art."""
    places = [(track, sector) for track in range(1, tracks + 1) for sector in range(sectors_on(track))]
    sectors = dict.fromkeys(places, b"\x4b" + b"\x01" * 255)
    free = [place for place in places if place[0] != 18]
    directory = b""
    for kind, name, payload in files:
        chain = [free.pop(0) for _ in range(0, len(payload or b""), 254)]
        for index, place in enumerate(chain):
            part = payload[index * 254:][:254]
            link = chain[index + 1] if index + 1 < len(chain) else (0, len(part) + 1)
            sectors[place] = bytes(link) + part.ljust(254, b"\0")
        start = chain[0] if chain else (18, 0)
        directory += bytes([0, 0, kind, *start]) + name.ljust(16, b"\xa0") + bytes(9) + struct.pack("<H", len(chain))
    sectors[18, 1] = patch(directory.ljust(256, b"\0"), 1, b"\xff")
    free += [(18, sector) for sector in range(2, 19)]

    header = bytearray(b"\x12\x01A\0".ljust(0x90, b"\0") + b"DISK".ljust(18, b"\xa0") + b"04\xa02A\xa0\xa0\xa0\xa0").ljust(256, b"\0")
    for track in range(1, (40 if extra_bam else 35) + 1):
        bits = [sector for own, sector in free if own == track]
        offset = 4 * track if track <= 35 else extra_bam + 4 * (track - 36)
        header[offset:offset + 4] = bytes([len(bits)]) + sum(1 << bit for bit in bits).to_bytes(3, "little")
    sectors[18, 0] = bytes(header)
    return b"".join(sectors[place] for place in places)


def with_errors(image, errors):
    table = bytearray(b"\x01" * (len(image) // 256))
    for place, code in errors.items():
        table[d64_index(*place)] = code
    return image + bytes(table)


def f64(image, records=None):
    result = bytearray(b"04")
    for start in range(0, 683 * 256, 256):
        sector = image[start:start + 256]
        result += b"-\x07\x01" if sector[1:] == b"\x01" * 255 else b"+\x07" + bytes([xor(sector)])
    for place, record in (records or {}).items():
        result[2 + 3 * d64_index(*place):2 + 3 * d64_index(*place) + len(record)] = record
    return bytes(result)


GCR = (0x0A, 0x0B, 0x12, 0x13, 0x0E, 0x0F, 0x16, 0x17, 0x09, 0x19, 0x1A, 0x1B, 0x0D, 0x1D, 0x1E, 0x15)


def gcr(data):
    return "".join(f"{GCR[byte >> 4]:05b}{GCR[byte & 15]:05b}" for byte in data)


def g64(image, errors=None, rotation=0, tracks=35):
    """`errors` maps (track, sector) to a DOS error number. Each track is rotated by so many bits."""
    records = []
    for track in range(1, tracks + 1):
        bits = ""
        for sector in range(sectors_on(track)):
            error = (errors or {}).get((track, sector))
            data = image[d64_index(track, sector) * 256:][:256]
            identity = bytes([sector, track]) + (b"XX" if error == 29 else b"40")
            header = bytes([0 if error == 20 else 8, xor(identity) ^ (error == 27)]) + identity + b"\x0f\x0f"
            block = bytes([0 if error == 22 else 7]) + data + bytes([xor(data) ^ (error == 23), 0, 0])
            sync = "01" * 20 if error == 21 else "1" * 40
            bits += sync + gcr(header) + "01" * 36 + sync + gcr(block) + "01" * 32
        bits = bits[rotation:] + bits[:rotation]
        records.append((struct.pack("<H", len(bits) // 8) + int(bits, 2).to_bytes(len(bits) // 8, "big")).ljust(7930, b"\0"))
    offsets = [684 + slot // 2 * 7930 if slot % 2 == 0 and slot // 2 < tracks else 0 for slot in range(84)]
    speeds = [{21: 3, 19: 2, 18: 1, 17: 0}[sectors_on(slot // 2 + 1)] for slot in range(84)]
    return b"GCR-1541\0\x54" + struct.pack("<H168I", 7928, *offsets, *speeds) + b"".join(records)


def p00(name, payload, record_length=0):
    return b"C64File\0" + name.ljust(17, b"\0") + bytes([record_length]) + payload


def cvt(name, records):
    """A VLIR file. A record of None is absent."""
    entry = b"\x83\0\0" + name.ljust(16, b"\xa0") + b"\0\0\x01\x06" + bytes([88, 8, 20, 12, 30]) + b"\0\0"
    info = (b"\x03\x15\xbf" + b"\xf0\x0f\x00" * 21 + b"\x83\x06\x01").ljust(254, b"\0")
    index, data = b"", b""
    for record in records:
        index += b"\0\xff" if record is None else bytes([-(-len(record) // 254), (len(record) - 1) % 254 + 2])
        data = data if record is None else data.ljust(-(-len(data) // 254) * 254, b"\0") + record
    return (entry + b"PRG formatted GEOS file V1.0").ljust(254, b"\0") + info + index.ljust(254, b"\0") + data
