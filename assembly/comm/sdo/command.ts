// The first eight bytes of an SDO, which CANopen, CoE and the ten-byte protocol share (CiA 301, 7.2.4).

/** Offsets in the first message of a transfer. Only a mailbox has room for `Data`. */
export const enum Field {
  Index = 1,
  Sub = 3,
  Word = 4,
  Data = 8,
}

/** The top three bits of a request's command. */
export const enum Ask {
  DownloadSegment = 0x00,
  Download = 0x20,
  Upload = 0x40,
  UploadSegment = 0x60,
  Abort = 0x80,
  Mask = 0xe0,
  Nothing = 0x100,
}

export const enum Answer {
  UploadSegment = 0x00,
  DownloadSegment = 0x20,
  Upload = 0x40,
  Download = 0x60,
}

export const enum Flag {
  Sized = 0x01,
  Expedited = 0x02,
  Complete = 0x10,
}

export const enum SegmentFlag {
  Last = 0x01,
  Toggle = 0x10,
}

export const SDO_BYTES: u32 = 8;
export const WORD_BYTES: u32 = 4;
/** A segment's data follows its command. */
export const SEGMENT_DATA: u32 = 1;
export const SHORTEST_SEGMENT: u32 = 7;
