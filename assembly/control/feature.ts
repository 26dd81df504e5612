/** A part of the controller that can be switched off. While all are, the fast step skips them with one test. */
export class Feature {
  isOn: bool = false;
  readonly next: Feature | null;

  constructor(private features: Features) {
    this.next = features.first;
    features.first = this;
  }

  switchOff(): void {
    this.turn(false);
  }

  protected turn(isOn: bool): void {
    this.features.onCount += i32(isOn) - i32(this.isOn);
    this.isOn = isOn;
  }
}

/** All the features of one axis. */
export class Features {
  onCount: i32 = 0;
  first: Feature | null = null;

  switchOff(): void {
    let feature: Feature | null = this.first;
    while (feature) {
      feature.switchOff();
      feature = feature.next;
    }
  }
}
