shared:
  - &fatal { class: severe, resettable: false, errorCode: 0x7305 }
  - &cable "Check the encoder's cable, plugs and screen, and keep it away from the motor cable."
faults:
  - { code: E122.0, number: 0x0122, key: notMultiTurn, name: No multi-turn encoder, class: stop, errorCode: 0x6320, cause: "H02-01 asks for an absolute mode that the encoder, or the motor code in H00-00, cannot give.", remedy: "Set H02-01 = 0, or use a multi-turn motor with H00-00 = 14101, and cycle the power." }
  - { code: E136.0, number: 0x0136, name: Motor data in the encoder is bad, <<: *fatal, trigger: [BadNameplate, EncoderMemory], cause: The motor's constants are missing or fail their checksum., remedy: *cable }
  - { code: E136.1, number: 0x1136, name: No encoder, <<: *fatal, trigger: EncoderAbsent, cause: The encoder did not answer at power-on., remedy: Plug the encoder in and cycle the power. }
  - { code: E208.2, number: 0x2208, key: encoderTimeout, name: Encoder time-out, class: severe, errorCode: 0x0208, trigger: EncoderTimeout, cause: More frames in a row were lost than H0A-50 allows., remedy: *cable }
  - { code: E500.1, number: 0x1500, key: positionJump, name: Position jumped, class: severe, errorCode: 0x8400, trigger: EncoderJump, cause: The encoder moved further in one period than any shaft can., remedy: *cable }
  - { code: E602.0, number: 0x0602, name: Angle search blocked, class: severe, errorCode: 0x0602, trigger: AngleSearchBlocked, cause: The shaft did not follow the field during H0D-03., remedy: Free the shaft from its load and start again. }
  - { code: E602.2, number: 0x2602, name: Phases swapped, class: severe, errorCode: 0x0602, trigger: AngleSearchReversed, cause: The shaft turned against the field during H0D-03., remedy: Swap any two of U V W and start again. }
  - { code: E730.0, number: 0x0730, name: Encoder battery low, class: warning, errorCode: 0x7305, trigger: BatteryLow, cause: The battery is below 3.0 V., remedy: "Change it with the drive switched on, so that the position is kept." }
  - { code: E731.0, number: 0x0731, name: Encoder battery failed, class: stop, errorCode: 0x0661, trigger: BatteryLost, cause: "The battery is below 2.8 V, or was missing while the drive was off, so the turn count cannot be trusted.", remedy: "Fit a good battery, write H0D-20 = 1, and home the axis." }
  - { code: E733.0, number: 0x0733, name: Turn count error, class: stop, errorCode: 0x7305, trigger: EncoderTurnCount, cause: The encoder has lost count of its turns., remedy: Write H0D-20 = 2 and home the axis. }
  - { code: E735.0, number: 0x0735, name: Turn count overflow, class: stop, errorCode: 0x7305, trigger: EncoderTurnOverflow, cause: The encoder has left its range of -32768 to 32767 turns., remedy: "Write H0D-20 = 2 and home the axis. For endless motion use H02-01 = 2 or 3." }
  - { code: E740.2, number: 0x2740, name: Encoder link unreliable, <<: *fatal, trigger: EncoderUnreliable, cause: Frames keep being lost., remedy: *cable }
  - { code: E740.3, number: 0x3740, name: Encoder cannot find its angle, <<: *fatal, trigger: EncoderSingleTurn, cause: The encoder reports an error in its position within the turn., remedy: "Cycle the power. If it comes back, replace the motor." }
  - { code: E740.6, number: 0x6740, key: encoderWrite, name: Encoder does not take a write, <<: *fatal, cause: The angle could not be written to the encoder's memory., remedy: *cable }
  - { code: E760.0, number: 0x0760, name: Encoder too hot, class: stop, errorCode: 0x4210, trigger: EncoderHot, cause: The encoder passed H0A-52., remedy: Let the motor cool and lighten its duty. }
  - { code: EA33.0, number: 0x0A33, key: encoderVerify, name: Encoder memory reads back wrong, <<: *fatal, cause: "The encoder's memory could not be read, or differs from what was written.", remedy: *cable }
