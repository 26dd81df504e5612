import { readStorage, writeStorage } from "../board";
import { Abort, EntryFlag } from "./codes";
import { Dictionary } from "./dictionary";
import { BANK_BYTES, FORMAT_VERSION, HEADER_BYTES, Marker, StorageRecord } from "./storage-record";

export enum StoreError {
  None,
  /** Damaged, or written by another device or by later firmware. */
  Corrupt,
  /** Intact, but `badAddress` holds a value outside its limits. */
  BadValue,
  ReadFailed,
  /** A first reading failed its checksum and a second passed. */
  ReadUnstable,
  WriteFailed,
  /** What was read back is not what was written. */
  VerifyFailed,
}

enum Phase {
  Idle,
  Writing,
  Committing,
}

/** How much of a save one background call does. */
const PAGE_BYTES: u32 = 64;

/**
 * Keeps parameters in non-volatile memory so that a power cut at any byte leaves the old set or the
 * new. It holds the values that were chosen to be kept, which need not be the values in force.
 * Background only.
 */
export class ParameterStore {
  badAddress: u32 = 0;
  /** After a failed load nothing is written, so that what is there can be rescued, until `forget`. */
  writeProtected: bool = false;
  private kept: StaticArray<i32>;
  private isKept: StaticArray<bool>;
  private record: StorageRecord = changetype<StorageRecord>(heap.alloc(BANK_BYTES));
  private page: usize = heap.alloc(PAGE_BYTES);
  private bank: u32 = 1;
  private sequence: u32 = 0;
  private dirty: bool = false;
  private phase: Phase = Phase.Idle;
  private written: u32 = 0;

  constructor(
    private dictionary: Dictionary,
    private imageId: u32,
  ) {
    this.kept = new StaticArray<i32>(dictionary.slotCount);
    this.isKept = new StaticArray<bool>(dictionary.slotCount);
  }

  get busy(): bool {
    return this.phase != Phase.Idle || (this.dirty && !this.writeProtected);
  }

  /** Saves a slot's present value. Returns false if that is what is saved already. */
  keep(slot: i32): bool {
    const value = this.dictionary.slotValue(slot);
    if (this.isKept[slot] && this.kept[slot] == value) return false;
    this.isKept[slot] = true;
    this.kept[slot] = value;
    this.dirty = true;
    return true;
  }

  /** Saves every storable object in a range of indexes. */
  keepRange(firstIndex: u32, lastIndex: u32): void {
    const dictionary = this.dictionary;
    for (let i = dictionary.seek(firstIndex << 8); i < dictionary.seek((lastIndex + 1) << 8); i++) {
      if (dictionary.at(i).is(EntryFlag.Stored)) this.keep(dictionary.at(i).slot);
    }
  }

  /** Drops the saved values of a range of indexes, so that they start at their defaults. Hidden ones stay. */
  forget(firstIndex: u32, lastIndex: u32): void {
    const dictionary = this.dictionary;
    for (let i = dictionary.seek(firstIndex << 8); i < dictionary.seek((lastIndex + 1) << 8); i++) {
      if (!dictionary.at(i).is(EntryFlag.Hidden)) this.isKept[dictionary.at(i).slot] = false;
    }
    this.writeProtected = false;
    this.dirty = true;
  }

  /** The value that a slot would have after the next power-on. */
  powerOnValue(slot: i32): i32 {
    return this.isKept[slot] ? this.kept[slot] : this.dictionary.defaultOf(slot);
  }

  /** Reads the newest record into the dictionary. After an error the defaults stand. */
  load(): StoreError {
    let error = this.findNewest();
    if (error == StoreError.Corrupt && this.findNewest() == StoreError.None) error = StoreError.ReadUnstable;
    if (error == StoreError.None && this.sequence != 0) error = this.adopt();
    this.writeProtected = error != StoreError.None;
    return error;
  }

  /** Does the next part of a save. After an error the old record stands. */
  poll(): StoreError {
    if (!this.busy) return StoreError.None;
    const error = this.advance();
    if (error != StoreError.None) this.phase = Phase.Idle;
    return error;
  }

  private advance(): StoreError {
    const target = this.bank ^ 1;
    if (this.phase == Phase.Idle) {
      this.serialise();
      this.phase = Phase.Writing;
      this.written = 1;
      return this.mark(target, Marker.Open);
    }
    if (this.phase == Phase.Writing) {
      const offset = this.written;
      const length = min(PAGE_BYTES, this.record.bytes - offset);
      this.written += length;
      if (this.written == this.record.bytes) this.phase = Phase.Committing;
      return this.writeVerified(
        target * BANK_BYTES + offset,
        changetype<usize>(this.record) + offset,
        length,
      );
    }
    const error = this.mark(target, Marker.Current);
    if (error != StoreError.None) return error;
    this.phase = Phase.Idle;
    this.bank = target;
    this.sequence = this.record.sequence;
    return this.mark(target ^ 1, Marker.Retired);
  }

  private serialise(): void {
    const record = this.record;
    record.version = FORMAT_VERSION;
    record.imageId = this.imageId;
    record.sequence = this.sequence + 1;
    record.itemCount = 0;
    for (let i = 0; i < this.dictionary.count; i++) {
      const entry = this.dictionary.at(i);
      if (!entry.is(EntryFlag.Alias) && this.isKept[entry.slot])
        record.append(entry.address, this.kept[entry.slot]);
    }
    record.checksum = record.computeChecksum();
    this.dirty = false;
  }

  private mark(bank: u32, marker: Marker): StoreError {
    this.record.marker = <u8>marker;
    return this.writeVerified(bank * BANK_BYTES, changetype<usize>(this.record), 1);
  }

  private writeVerified(address: u32, from: usize, length: u32): StoreError {
    if (!writeStorage(address, from, length)) return StoreError.WriteFailed;
    if (!readStorage(address, this.page, length)) return StoreError.ReadFailed;
    return memory.compare(from, this.page, length) == 0 ? StoreError.None : StoreError.VerifyFailed;
  }

  /** Leaves `sequence` at 0 for fresh memory. */
  private findNewest(): StoreError {
    let anyRetired = false;
    this.sequence = 0;
    for (let bank: u32 = 0; bank < 2; bank++) {
      const error = this.readBank(bank);
      if (error != StoreError.None) return error;
      const record = this.record;
      if (record.marker == Marker.Retired) anyRetired = true;
      if (record.marker == Marker.Current && record.sequence > this.sequence) {
        this.sequence = record.sequence;
        this.bank = bank;
      }
    }
    return anyRetired && this.sequence == 0 ? StoreError.Corrupt : StoreError.None;
  }

  /** Reads a bank's header, and all of it if it is marked current. */
  private readBank(bank: u32): StoreError {
    const record = this.record;
    const into = changetype<usize>(record);
    if (!readStorage(bank * BANK_BYTES, into, HEADER_BYTES)) return StoreError.ReadFailed;
    if (record.marker == Marker.Open || record.marker == Marker.Retired) return StoreError.None;
    const bytes = record.bytes;
    if (record.marker != Marker.Current || bytes > BANK_BYTES) return StoreError.Corrupt;
    if (!readStorage(bank * BANK_BYTES, into, bytes)) return StoreError.ReadFailed;
    const intact = record.bytes == bytes && record.checksum == record.computeChecksum();
    const ours = record.version == FORMAT_VERSION && record.imageId == this.imageId;
    return intact && ours ? StoreError.None : StoreError.Corrupt;
  }

  /** Takes all of the newest record or none of it. Objects that this firmware lacks are passed over. */
  private adopt(): StoreError {
    const error = this.readBank(this.bank);
    if (error != StoreError.None) return error;
    const record = this.record;
    const dictionary = this.dictionary;
    for (let item: u32 = 0; item < record.itemCount; item++) {
      const entry = dictionary.findAddress(record.addressAt(item));
      if (!entry || !entry.is(EntryFlag.Stored)) continue;
      const value = record.valueAt(item);
      if (
        <i32>entry.widen(value) != value ||
        dictionary.refuseRange(entry, entry.widen(value)) != Abort.None
      ) {
        this.badAddress = entry.address;
        this.isKept.fill(false);
        return StoreError.BadValue;
      }
      this.kept[entry.slot] = value;
      this.isKept[entry.slot] = true;
    }
    for (let slot = 0; slot < dictionary.slotCount; slot++) {
      if (this.isKept[slot]) dictionary.setSlotValue(slot, this.kept[slot]);
    }
    return StoreError.None;
  }
}
