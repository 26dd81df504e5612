/** The frequency responses that the analyser can measure. */
export enum Response {
  /** From the torque demand to the speed. */
  Plant = 0,
  /** All the loops that are closed, cut open at the torque demand. */
  OpenLoop = 1,
  /** From the speed demand to the speed. */
  ClosedLoop = 2,
  /** From the demanded to the measured q current. */
  CurrentLoop = 3,
}
