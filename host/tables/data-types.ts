import { DataType } from "../generated/od-codes.ts";
import type { ObjectType } from "./types.ts";

/** The CiA 301 number of each type. */
export const DATA_TYPE: Record<ObjectType, DataType> = {
  bool: DataType.Bool,
  i8: DataType.I8,
  i16: DataType.I16,
  i32: DataType.I32,
  u8: DataType.U8,
  u16: DataType.U16,
  u32: DataType.U32,
  text: DataType.Text,
};
