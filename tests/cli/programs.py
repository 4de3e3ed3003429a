"""BASIC programs in each dialect, and text, as long as a test needs them."""
import random
import struct

import disks


def lines(count, seed=0):
    generator = random.Random(seed)
    return [(10 * n, bytes(generator.choices(b"ABCDEFGHIJ +-=()", k=generator.randrange(8, 60)))) for n in range(1, count + 1)]


def bbc(count, seed=0):
    return b"".join(struct.pack(">BHB", 13, number, len(text) + 4) + text for number, text in lines(count, seed)) + b"\r\xff"


def bbc_z80(count, seed=0):
    return b"".join(struct.pack("<BH", len(text) + 4, number) + text + b"\r" for number, text in lines(count, seed)) + b"\0\xff\xff"


def commodore(count, seed=0, address=0x0801):
    program = struct.pack("<H", address)
    for number, text in lines(count, seed):
        program += struct.pack("<HH", address + len(program) + len(text) + 3, number) + text + b"\0"
    return program + b"\0\0"


def zx(name, count, seed=0):
    program = disks.sinclair_basic(*lines(count, seed))
    return disks.zx_file(name, program, kind=1, parameter=len(program))


def sam(name, count, seed=0):
    program = disks.sinclair_basic(*lines(count, seed)) + b"\xff"
    return disks.sam_file(name, program, kind=16, fields={221: struct.pack("<BH", 0, len(program))})


def text(count, seed=0):
    return b"\r".join(line for _, line in lines(count, seed))
