/** A digital output has changed. The time is in steps, with a fraction. */
export declare function outputEdge(output: i32, level: i32, step: f64, position_rev: f64): void;
