"""Talks to nodes 1 and 2 through python-can, and prints what came back as JSON.

The argument is the JSON of can.Bus's keyword arguments.
"""
import json
import struct
import sys
import time

import can

NODES = (1, 2)
PATIENCE_S = 20
BURST = 12


def send(bus, identifier, data):
    bus.send(can.Message(arbitration_id=identifier, data=data, is_extended_id=False))


def collect(bus, identifiers, count):
    frames = []
    deadline = time.monotonic() + PATIENCE_S
    while len(frames) < count and time.monotonic() < deadline:
        frame = bus.recv(0.5)
        if frame is not None and frame.arbitration_id in identifiers:
            frames.append(f"{frame.arbitration_id:03X}#{frame.data.hex().upper()}")
    return frames


def upload(bus, node, index, sub):
    send(bus, 0x600 + node, struct.pack("<BHBI", 0x40, index, sub, 0))


with can.Bus(**json.loads(sys.argv[1])) as bus:
    seen = {}
    send(bus, 0x000, [0x82, 0])
    seen["bootUp"] = sorted(collect(bus, {0x700 + node for node in NODES}, len(NODES)))

    upload(bus, 2, 0x1018, 1)
    seen["vendor"] = collect(bus, {0x581, 0x582}, 1)
    upload(bus, 1, 0x5FFF, 0)
    seen["missing"] = collect(bus, {0x581, 0x582}, 1)

    for _ in range(BURST):
        for node in NODES:
            upload(bus, node, 0x1000, 0)
    seen["burst"] = sorted(collect(bus, {0x581, 0x582}, BURST * len(NODES)))

    send(bus, 0x601, struct.pack("<BHBI", 0x2B, 0x1017, 0, 20))
    send(bus, 0x000, [0x01, 1])
    seen["heartbeat"] = collect(bus, {0x701}, 5)[-1:]
    # A heartbeat left running would come before the next master's boot-up messages.
    send(bus, 0x601, struct.pack("<BHBI", 0x2B, 0x1017, 0, 0))
    collect(bus, {0x581}, 1)
    print(json.dumps(seen))
