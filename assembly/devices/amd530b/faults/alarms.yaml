# Each number is the alarm's bit in 213Fh.
faults:
  - code: E.01
    number: 0x0001
    name: Overcurrent
    class: severe
    resettable: false
    errorCode: 0x2310
    trigger: [OvercurrentU, OvercurrentV, OvercurrentPositiveRail, OvercurrentNegativeRail, EarthFault]
    cause: A phase current passed the bridge's limit, as it does in a short circuit. The LED flashes once.
    remedy: Look for a short between the motor's wires or to earth, and cycle the power.
  - code: E.02
    number: 0x0002
    name: Overvoltage
    class: severe
    errorCode: 0x3210
    trigger: Overvoltage
    cause: The bus passed 85 V, from the supply or from a braking load. The LED flashes twice.
    remedy: Use a supply of 75 V at most, or brake more gently.
  - code: E.04
    number: 0x0004
    key: Undervoltage
    name: Undervoltage
    class: severe
    errorCode: 0x3220
    cause: The bus fell below 18 V. The LED flashes three times.
    remedy: Use a supply of at least 24 V that can deliver the current.
  - code: E.08
    number: 0x0008
    name: Encoder fault
    class: severe
    errorCode: 0x7305
    trigger: [AngleSearchBlocked, AngleSearchReversed, EncoderJump, EncoderTimeout]
    cause: >-
      In closed loop, the encoder did not follow the field during the power-on lock, or its count jumped. The LED
      flashes five times.
    remedy: >-
      Check the encoder's plug, the polarity of the windings and the lines in 2029h. The shaft must be free to turn
      a full step each way. A reset repeats the lock.
  - code: E.16
    number: 0x0010
    name: Positive overtravel
    class: warning
    errorCode: 0xFF00
    trigger: PositiveLimit
    cause: The positive limit switch is active.
    remedy: Move the axis in the negative direction, or correct the input's logic in 2154h.
  - code: E.32
    number: 0x0020
    name: Negative overtravel
    class: warning
    errorCode: 0xFF00
    trigger: NegativeLimit
    cause: The negative limit switch is active.
    remedy: Move the axis in the positive direction, or correct the input's logic in 2154h.
  - code: E.64
    number: 0x0040
    name: Following error
    class: severe
    errorCode: 0xFF00
    key: FollowingError
    cause: In closed loop, the shaft fell further behind the command than 2030h allows. The LED flashes seven times.
    remedy: Free the axis, ask for less speed or acceleration, or raise the current in 2000h or the limit in 2030h.
  - code: E.512
    number: 0x0200
    name: Current amplifier fault
    class: severe
    resettable: false
    errorCode: 0x5210
    trigger: [CurrentSampling, BadNameplate]
    cause: The board cannot measure the currents, or its constants are absurd. The LED flashes nine times.
    remedy: Cycle the power. If the fault returns, replace the drive.
  - code: E.2000
    number: 0x2000
    key: Communication
    name: Communication lost
    class: stop
    errorCode: 0x8100
    cause: While the drive was enabled, it left OP, or its process data or SYNC0 stopped. The LED flashes four times.
    remedy: Check the cable, and disable the drive before leaving OP. Then return to OP and reset the fault.
  - code: E.4000
    number: 0x4000
    name: Homing error
    class: warning
    errorCode: 0xFF00
    trigger: [HomingSwitch, HomingMethod]
    cause: >-
      The method does not exist or needs an index that open loop lacks, or a switch was active that it does not
      allow. The LED flashes six times.
    remedy: Choose a method that suits the switches, move off the limit, and start again.
  - code: E.8000
    number: 0x8000
    key: Storage
    name: Parameter memory fault
    class: stop
    errorCode: 0x5530
    cause: >-
      The stored parameters are damaged, or the memory did not take new ones. The real drive's manual has no such
      alarm. The LED flashes eight times.
    remedy: Restore the defaults through 1010h or 1011h, set the parameters again, store them, and reset the fault.
