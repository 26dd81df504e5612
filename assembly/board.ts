// All that the firmware asks of hardware: the image's imports. docs/board-interface.md describes both
// directions, and codes.ts has the numbers. The fast step calls none of these.

/** A `Constant` of the motor, the encoder or the power stage. */
export declare function readConstant(constant: i32): f32;

/** Holds off the control interrupt until `unlock`. The firmware never nests the pair. */
export declare function lock(): void;
export declare function unlock(): void;

/** Tells of a `Report`. A board with no log may ignore all but `RestartWanted`. */
export declare function report(what: i32, a: i32, b: i32, c: i32, d: i32): void;

/** Sends an `EncoderRequest` to a serial encoder. The answer is negative if there was none. */
export declare function askEncoder(request: i32, value: i32): i64;

/** Non-volatile memory, writable a byte at a time. Each returns false if the memory did not answer. */
export declare function readStorage(address: u32, into: usize, length: u32): bool;
export declare function writeStorage(address: u32, from: usize, length: u32): bool;

/** The EtherCAT slave controller's memory, through its process data interface. */
export declare function readEsc(address: u32, into: usize, length: u32): void;
export declare function writeEsc(address: u32, from: usize, length: u32): void;

/**
 * A CAN frame is 16 bytes: a 32-bit identifier (bit 30 marks a remote request, bit 31 an extended
 * identifier), a length byte, three spare bytes and eight of data. Each returns false when its queue
 * is empty or full.
 */
export declare function receiveCan(into: usize): bool;
export declare function sendCan(from: usize): bool;
export declare function configureCan(bitsPerSecond: u32): void;

/** The next byte that the UART has received, or -1. */
export declare function receiveSerial(): i32;
export declare function sendSerial(from: usize, length: u32): void;
export declare function configureSerial(baud: u32, parity: i32, stopBits: u32): void;

/** Sets the `PulseFormat` of the counter behind `countPulses`. */
export declare function configurePulses(format: i32): void;
