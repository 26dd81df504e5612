import { Digit } from "../../../codes";
import { Entry } from "../../../od/entry";
import { dictionary } from "../generated/objects";
import { Screen } from "./screen";

const FIRST_INDEX = 0x2000;
const LAST_INDEX = 0x2019;

/** Which part of the parameter's number the arrow keys change. */
enum Field {
  Group,
  Units,
  Tens,
}

/** The parameter Hgg.nn, hidden ones included, or null. */
export function parameterAt(group: i32, offset: i32): Entry | null {
  return dictionary.findAddress(((FIRST_INDEX + group) << 8) | (offset + 1));
}

/** Chooses a parameter with the keys. It moves only between those that exist. */
export class Selector {
  private group: i32 = 2;
  private offset: i32 = 0;
  private field: Field = Field.Group;

  get entry(): Entry {
    return changetype<Entry>(parameterAt(this.group, this.offset));
  }

  get isOnGroup(): bool {
    return this.field == Field.Group;
  }

  chooseGroup(): void {
    this.field = Field.Group;
  }

  /** From the group to the number within it, and then between that number's two digits. */
  shift(): void {
    this.field = this.field == Field.Units ? Field.Tens : Field.Units;
  }

  step(direction: i32): void {
    if (this.isOnGroup) {
      const groups = LAST_INDEX - FIRST_INDEX + 1;
      do this.group = (this.group + direction + groups) % groups;
      while (!dictionary.find(FIRST_INDEX + this.group, 0));
      this.seek(0, 1);
    } else {
      this.seek(this.offset + direction * (this.field == Field.Tens ? 10 : 1), direction);
    }
  }

  draw(screen: Screen): void {
    screen.write(0, "H");
    screen.writeDigits(1, 2, this.group, 16);
    if (!this.isOnGroup) {
      screen.mark(2, Digit.Point);
      screen.writeDigits(3, 2, this.offset, 10);
    }
    screen.mark(this.isOnGroup ? 2 : this.field == Field.Tens ? 3 : 4, Digit.Blinking);
  }

  private seek(from: i32, direction: i32): void {
    this.offset = (from + 100) % 100;
    while (!parameterAt(this.group, this.offset)) this.offset = (this.offset + direction + 100) % 100;
  }
}
