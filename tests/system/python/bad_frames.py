"""Sends a request for PRE-OP in every cut-off and malformed shape, then whole, on the interface named.

Prints the AL status after each of the two, and how many other frames came back.
"""
import socket
import struct
import sys

ETHERCAT = 0x88A4
BRD, BWR = 7, 8
ETHERNET = b"\xff" * 6 + b"\x01" * 6 + struct.pack(">H", ETHERCAT)

cable = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, 0)
cable.bind((sys.argv[1], ETHERCAT))
cable.settimeout(30)


def frame(command, register, data, kind=1, claimed=None, flags=0):
    length = len(data) if claimed is None else claimed
    datagram = struct.pack("<BBHHHH", command, 0, 0, register, length | flags, 0) + data + b"\0\0"
    return ETHERNET + struct.pack("<H", kind << 12 | len(datagram)) + datagram


def report():
    cable.send(frame(BRD, 0x130, b"\0\0"))
    others = 0
    while (reply := cable.recv(2000))[16] != BRD:
        others += 1
    print(f"status 0x{reply[26]:02X} after {others} replies")


request = (BWR, 0x120, b"\2\0")
whole = frame(*request)
for length in range(len(ETHERNET), len(whole)):
    cable.send(whole[:length])
for shape in ({"kind": 4}, {"claimed": 3}, {"claimed": 2047}, {"flags": 0x8000}):
    cable.send(frame(*request, **shape))
report()
cable.send(whole)
report()
