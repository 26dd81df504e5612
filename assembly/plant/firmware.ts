// The image's exports, which the host hands over as they are: no JavaScript runs between the two modules.

export declare function fastStep(currentU_A: f32, currentV_A: f32, bus_V: f32, encoder: u32, pins: u32): u64;
export declare function inputEdge(input: i32, level: i32, age_ns: i32): void;
export declare function indexEdge(encoder: u32): void;
export declare function countPulses(count: i32): void;
export declare function syncStep(): void;
export declare function timedEdge(): u32;
export declare function background(): bool;
export declare function setSensor(sensor: i32, value: f32): void;
export declare function readSignal(signal: i32): f32;
export declare function readPosition(signal: i32): i64;
export declare function readObject(index: u32, sub: u32): i64;
