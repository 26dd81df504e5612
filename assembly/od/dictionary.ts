import { lock, unlock } from "../board";
import { AccessPolicy, Bindings } from "./bindings";
import { Abort, DataType, EntryFlag } from "./codes";
import { ENTRY_BYTES, Entry } from "./entry";

const HOOK_WORDS = 4;

/** A device's objects: lookup, access rules, and the hooks that turn new values into settings. */
export class Dictionary {
  bindings: Bindings = new Bindings();
  policy: AccessPolicy = new AccessPolicy();
  /** Until `start`, writes are presets: they run no hook. */
  started: bool = false;
  /** A bus stack sets this while its PDO mapping is in use. */
  processDataRunning: bool = false;
  private pendingHooks: StaticArray<u32> = new StaticArray<u32>(HOOK_WORDS);
  /** Kept apart from those, which the next PDO would run on a half-restored set. */
  private restoredHooks: StaticArray<u32> = new StaticArray<u32>(HOOK_WORDS);

  /** The arguments are the addresses and sizes of what the build has laid out. */
  constructor(
    private entries: usize,
    readonly count: i32,
    private values: usize,
    private defaults: usize,
    readonly slotCount: i32,
    private hookCount: i32,
    private texts: usize,
    private nameOffsets: usize,
  ) {
    memory.copy(values, defaults, slotCount << 2);
  }

  @inline
  at(position: i32): Entry {
    return changetype<Entry>(this.entries + position * ENTRY_BYTES);
  }

  positionOf(entry: Entry): i32 {
    return <i32>((changetype<usize>(entry) - this.entries) / ENTRY_BYTES);
  }

  /** The position of the first entry at or after an address, or `count`. */
  seek(address: u32): i32 {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.at(middle).address < address) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Finds hidden entries too. */
  findAddress(address: u32): Entry | null {
    const position = this.seek(address);
    return position < this.count && this.at(position).address == address ? this.at(position) : null;
  }

  find(index: u32, sub: u32): Entry | null {
    if (index > 0xffff || sub > 0xff) return null;
    const entry = this.findAddress((index << 8) | sub);
    return entry && !entry.is(EntryFlag.Hidden) ? entry : null;
  }

  /** The abort code for an address that `find` does not know. */
  whyMissing(index: u32): Abort {
    return this.find(index, 0) ? Abort.NoSubindex : Abort.NoObject;
  }

  @inline
  slotValue(slot: i32): i32 {
    return load<i32>(this.values + (slot << 2));
  }

  @inline
  setSlotValue(slot: i32, value: i32): void {
    store<i32>(this.values + (slot << 2), value);
  }

  defaultOf(slot: i32): i32 {
    return load<i32>(this.defaults + (slot << 2));
  }

  /** For a default that depends on the hardware. Call it before the parameters are loaded. */
  setDefault(slot: i32, value: i32): void {
    store<i32>(this.defaults + (slot << 2), value);
    this.setSlotValue(slot, value);
  }

  refuseRead(entry: Entry): Abort {
    return entry.is(EntryFlag.Readable) ? this.policy.refuseRead(entry) : Abort.WriteOnly;
  }

  /** The value, for a caller in the control context or under the lock. */
  @inline
  peek(entry: Entry): i32 {
    return entry.monitor ? this.bindings.show(entry) : this.slotValue(entry.slot);
  }

  /** The value, for a caller in the background. */
  read(entry: Entry): i32 {
    lock();
    const value = this.peek(entry);
    unlock();
    return value;
  }

  /** Where a text entry's `bytes` characters are. */
  textOf(entry: Entry): usize {
    return this.texts + entry.minimum;
  }

  /**
   * Where an entry's name is, as a length byte and characters, or 0 if the device carries no names.
   * Subindex 0 of an object with members has the object's name.
   */
  nameOf(entry: Entry): usize {
    if (this.nameOffsets == 0) return 0;
    return this.texts + load<u16>(this.nameOffsets + (this.positionOf(entry) << 1));
  }

  refuseRange(entry: Entry, value: i64): Abort {
    if (value < entry.widenWhole(entry.minimum)) return Abort.ValueTooLow;
    return value > entry.widenWhole(entry.maximum) ? Abort.ValueTooHigh : Abort.None;
  }

  refuseWrite(entry: Entry, value: i64): Abort {
    if (!entry.is(EntryFlag.Writable) || entry.type == DataType.Text) return Abort.ReadOnly;
    if (entry.is(EntryFlag.WhenDisabled) && this.policy.isMotorPowered()) return Abort.WrongState;
    if (entry.is(EntryFlag.PreOperational) && this.processDataRunning) return Abort.WrongState;
    const refusal = this.refuseRange(entry, value);
    return refusal == Abort.None && entry.check ? this.bindings.check(entry, <i32>value) : refusal;
  }

  /** Writes from the background, as an SDO does. A motor that its checks find unpowered stays so to the end. */
  write(entry: Entry, value: i64): Abort {
    const mindsPower = entry.check != 0 || entry.is(EntryFlag.WhenDisabled);
    if (mindsPower) this.policy.deferPower(true);
    const refusal = this.refuseWrite(entry, value);
    if (refusal == Abort.None) this.accept(entry, <i32>value);
    if (mindsPower) this.policy.deferPower(false);
    return refusal;
  }

  /**
   * Takes one value of a PDO, in the control context or under the lock. The value is in the low bytes
   * of `word`; one that an SDO could not write is dropped. Call `commit` after the last.
   */
  @inline
  stage(entry: Entry, word: i32): void {
    if ((word ^ this.slotValue(entry.slot)) << entry.spareBits) this.stageChange(entry, entry.widen(word));
    else if (entry.is(EntryFlag.EveryWrite)) this.request(entry.hook);
  }

  /** Sets a value with no checks, for the firmware itself. It takes effect at the next `commit`. */
  put(entry: Entry, value: i32): void {
    if (this.change(entry, value)) this.request(entry.hook);
  }

  /** Runs the hooks of all that has changed, each once, in the table's order. */
  commit(): void {
    const pending = this.pendingHooks;
    for (let word = 0; word < HOOK_WORDS; word++) {
      while (pending[word] != 0) {
        const bit = <i32>ctz(pending[word]);
        pending[word] &= pending[word] - 1;
        this.bindings.apply((word << 5) + bit + 1);
      }
    }
  }

  /** Puts the factory values of the storable objects in a range of indexes into force. Background only. */
  restoreDefaults(firstIndex: u32, lastIndex: u32): void {
    for (let i = this.seek(firstIndex << 8); i < this.seek((lastIndex + 1) << 8); i++) {
      const entry = this.at(i);
      if (entry.is(EntryFlag.Stored) && !entry.is(EntryFlag.Hidden)) this.restoreDefault(entry);
    }
    this.applyRestored();
  }

  /** Background only. Call `applyRestored` after the last. */
  restoreDefault(entry: Entry): void {
    if (this.change(entry, this.defaultOf(entry.slot))) mark(this.restoredHooks, entry.hook);
  }

  /** The control context gets its turn after each hook. */
  applyRestored(): void {
    for (let hook = 1; this.started && hook <= this.hookCount; hook++) {
      if (!(this.restoredHooks[(hook - 1) >> 5] & (1 << (hook - 1)))) continue;
      lock();
      this.request(hook);
      this.commit();
      unlock();
    }
    this.restoredHooks.fill(0);
  }

  /** Applies every value, those that wait for power-on included. */
  start(): void {
    for (let hook = 1; hook <= this.hookCount; hook++) this.request(hook);
    this.commit();
    this.started = true;
  }

  private accept(entry: Entry, value: i32): void {
    lock();
    const changed = this.slotValue(entry.slot) != value;
    this.put(entry, value);
    if (this.started) this.commit();
    unlock();
    this.policy.written(entry, changed);
  }

  /** Returns whether the entry's hook is due. */
  @inline
  private change(entry: Entry, value: i32): bool {
    const isNews = this.slotValue(entry.slot) != value || entry.is(EntryFlag.EveryWrite);
    this.setSlotValue(entry.slot, value);
    return isNews && !entry.is(EntryFlag.PowerOn);
  }

  private stageChange(entry: Entry, value: i64): void {
    if (this.refuseWrite(entry, value) == Abort.None) this.put(entry, <i32>value);
  }

  @inline
  private request(hook: i32): void {
    mark(this.pendingHooks, hook);
  }
}

function mark(hooks: StaticArray<u32>, hook: i32): void {
  if (hook != 0) hooks[(hook - 1) >> 5] |= 1 << (hook - 1);
}
