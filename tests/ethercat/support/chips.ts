import { SlaveChip } from "../../../host/sim/ethercat/chip.ts";
import { Segment } from "../../../host/sim/ethercat/segment.ts";
import { Master } from "./master.ts";

/** Slave controllers with no firmware: the test plays that part, through `pdi`, and sets the time. */
export function bareChips(count = 1) {
  const time = { steps: 0 };
  const sii = () => {
    // The SV660N's configuration words and their checksum, then each byte its own address.
    const content = Uint8Array.from({ length: 256 }, (_, n) => n);
    content.fill(0, 0, 16).set([0x80, 0x0c, 0x42, 0xee, 0xc8]);
    content[14] = 0x3c;
    return content;
  };
  const chips = Array.from({ length: count }, () => new SlaveChip(time, sii()));
  const segment = new Segment(chips.map((chip) => ({ chip, background: () => false })));
  const master = new Master({ exchange: (frame) => (segment.process(frame), frame) });
  const pdi = {
    read(address, length) {
      const bytes = new Uint8Array(length);
      chips[0].readEsc(address, bytes, 0, length);
      return [...bytes];
    },
    write: (address, data) => chips[0].writeEsc(address, Uint8Array.from(data), 0, data.length),
  };
  return { time, chips, segment, master, pdi, slave: master.slaves[0] };
}
