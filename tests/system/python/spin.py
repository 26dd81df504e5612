"""Spins a Kinco node in profile velocity mode until it sends an emergency. Arguments: port, node, rpm."""
import struct
import sys

import can

port, node, rpm = map(int, sys.argv[1:])
bus = can.Bus(interface="slcan", channel=f"socket://127.0.0.1:{port}", bitrate=500000, sleep_after_open=0)


def send(identifier, data):
    bus.send(can.Message(arbitration_id=identifier, data=data, is_extended_id=False))


def receive(identifier):
    while (message := bus.recv(120)).arbitration_id != identifier:
        pass
    return message.data


def write(index, size, value):
    send(0x600 + node, struct.pack("<BHBi", 0x23 | (4 - size) << 2, index, 0, value))
    assert receive(0x580 + node)[0] == 0x60, hex(index)


send(0, [1, node])
write(0x6060, 1, 3)
write(0x60FF, 4, round(rpm * 512 * 65536 / 1875))
write(0x6040, 2, 0x0F)
print("emergency 0x%04X" % struct.unpack_from("<H", receive(0x80 + node)))
bus.shutdown()
