import { Setting } from "./codes";
import { Mass } from "./mass";
import { PERIOD_S, setting } from "./settings";

/** A spring-applied holding brake, which follows its coil after a delay. */
export class Brake {
  private isOpen: bool = false;
  private waited_s: f64 = 0;

  constructor(private rotor: Mass) {}

  configure(): void {
    this.rotor.brake_Nm = this.isOpen ? 0 : setting(Setting.BrakeTorque_Nm);
  }

  @inline
  step(isEnergised: bool): void {
    if (isEnergised == this.isOpen) this.waited_s = 0;
    else this.wait();
  }

  private wait(): void {
    this.waited_s += PERIOD_S;
    if (this.waited_s < setting(this.isOpen ? Setting.BrakeEngage_s : Setting.BrakeRelease_s)) return;
    this.isOpen = !this.isOpen;
    this.waited_s = 0;
    this.configure();
  }
}
