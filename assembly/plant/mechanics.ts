import { Setting } from "./codes";
import { Mass } from "./mass";
import { Phasor } from "./phasor";
import { RAD_PER_REV, isSet, setting, within } from "./settings";

/** A spring and a damper between two bodies, with play. */
class Coupling {
  private stiffness_Nm_rev: f64 = 0;
  private damping_Nm_rps: f64 = 0;
  private halfPlay_rev: f64 = 0;

  configure(stiffness_Nm_rad: f64, damping_Nms: f64, play_rev: f64): void {
    this.stiffness_Nm_rev = stiffness_Nm_rad * RAD_PER_REV;
    this.damping_Nm_rps = damping_Nms * RAD_PER_REV;
    this.halfPlay_rev = 0.5 * play_rev;
  }

  /** On the driven body, over the coming step. */
  torque_Nm(driver: Mass, driven: Mass): f64 {
    const gap_rev = driver.midPosition_rev - driven.midPosition_rev;
    const twist_rev = gap_rev - within(gap_rev, this.halfPlay_rev);
    const slip_rps = driver.midSpeed_rps - driven.midSpeed_rps;
    const torque_Nm = this.stiffness_Nm_rev * twist_rev + this.damping_Nm_rps * slip_rps;
    // Teeth can push but not pull.
    return this.halfPlay_rev == 0 || torque_Nm * twist_rev > 0 ? torque_Nm : 0;
  }
}

/** The rotor, its load (rigid or on a spring), and a light arm on the load. */
export class Mechanics {
  readonly rotor: Mass = new Mass();
  /** Each is the body before it unless a spring lies between the two. */
  load: Mass = this.rotor;
  arm: Mass = this.rotor;
  externalWork_J: f64 = 0;
  elastic_J: f64 = 0;
  private sprungLoad: Mass = new Mass();
  private sprungArm: Mass = new Mass();
  private shaft: Coupling = new Coupling();
  private link: Coupling = new Coupling();
  private teeth: Phasor = new Phasor();
  private external_Nm: f64 = 0;
  private cogging_Nm: f64 = 0;
  private isHeld: bool = false;
  private isPlain: bool = true;

  configure(): void {
    const rotor = this.rotor;
    const isSprung = isSet(Setting.CouplingStiffness_Nm_rad);
    const hasArm = isSet(Setting.ArmInertia_kgm2);
    if (this.load != this.sprungLoad) this.sprungLoad.follow(rotor);
    if (this.arm != this.sprungArm) this.sprungArm.follow(this.load);
    this.load = isSprung ? this.sprungLoad : rotor;
    this.arm = hasArm ? this.sprungArm : this.load;

    const inertia_kgm2 = setting(Setting.LoadInertia_kgm2);
    const friction_Nm = setting(Setting.Friction_Nm);
    const breakaway_Nm = setting(Setting.Breakaway_Nm);
    const viscous_Nms = setting(Setting.Viscous_Nms);
    const carried: f64 = isSprung ? 0 : 1;
    rotor.configure(
      setting(Setting.RotorInertia_kgm2) + carried * inertia_kgm2,
      setting(Setting.RotorFriction_Nm) + carried * friction_Nm,
      setting(Setting.RotorFriction_Nm) + carried * breakaway_Nm,
      setting(Setting.RotorViscous_Nms) + carried * viscous_Nms,
    );
    if (isSprung) this.load.configure(inertia_kgm2, friction_Nm, breakaway_Nm, viscous_Nms);
    if (hasArm) this.arm.configure(setting(Setting.ArmInertia_kgm2), 0, 0, 0);
    this.load.negativeStop_rev = setting(Setting.NegativeStop_rev);
    this.load.positiveStop_rev = setting(Setting.PositiveStop_rev);
    this.shaft.configure(
      setting(Setting.CouplingStiffness_Nm_rad),
      setting(Setting.CouplingDamping_Nms),
      setting(Setting.Backlash_rev),
    );
    this.link.configure(setting(Setting.ArmStiffness_Nm_rad), setting(Setting.ArmDamping_Nms), 0);
    this.external_Nm = setting(Setting.ExternalTorque_Nm);
    this.cogging_Nm = setting(Setting.Cogging_Nm);
    this.isHeld = isSet(Setting.IsHeld);
    this.isPlain = !isSprung && !hasArm && !this.isHeld && this.cogging_Nm == 0;
  }

  place(position_rev: f64): void {
    this.rotor.position_rev = this.load.position_rev = this.arm.position_rev = position_rev;
  }

  get kinetic_J(): f64 {
    const load_J = this.load == this.sprungLoad ? this.load.kinetic_J : 0;
    return this.rotor.kinetic_J + load_J + (this.arm == this.sprungArm ? this.arm.kinetic_J : 0);
  }

  get friction_J(): f64 {
    return this.rotor.friction_J + this.sprungLoad.friction_J;
  }

  @inline
  advance(torque_Nm: f64): void {
    if (this.isPlain) this.rotor.advance(torque_Nm + this.external_Nm);
    else this.advanceAll(torque_Nm);
    this.externalWork_J += this.external_Nm * RAD_PER_REV * this.load.travel_rev;
  }

  private advanceAll(torque_Nm: f64): void {
    const rotor = this.rotor;
    const load = this.load;
    const arm = this.arm;
    let cogging_Nm: f64 = 0;
    if (this.cogging_Nm != 0) {
      this.teeth.set(rotor.midPosition_rev * setting(Setting.CoggingCycles_per_rev));
      cogging_Nm = this.cogging_Nm * this.teeth.sin;
    }
    const link_Nm = arm == load ? 0 : this.link.torque_Nm(load, arm);
    const shaft_Nm = load == rotor ? link_Nm - this.external_Nm : this.shaft.torque_Nm(rotor, load);
    const net_Nm = torque_Nm - cogging_Nm - shaft_Nm;
    if (this.isHeld) this.externalWork_J += rotor.hold(setting(Setting.HeldSpeed_rpm) / 60, net_Nm);
    else rotor.advance(net_Nm);
    if (load != rotor) load.advance(shaft_Nm + this.external_Nm - link_Nm);
    if (arm != load) arm.advance(link_Nm);
    const twisting =
      shaft_Nm * (rotor.travel_rev - load.travel_rev) + link_Nm * (load.travel_rev - arm.travel_rev);
    this.elastic_J += RAD_PER_REV * (twisting + cogging_Nm * rotor.travel_rev);
  }
}
