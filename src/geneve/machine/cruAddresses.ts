/** Single CRU bits of the CPU and the gate array, as in R12. All but the last are bits of the flag register. */
export const CruAddress = {
  decrementerCountsEvents: 0x1ee0,
  decrementerOn: 0x1ee2,
  capsLock: 0x1eee,
  keyboardClock: 0x1ef0,
  keyboardShiftRegister: 0x1ef2,
  /** Set by an illegal opcode. */
  midFlag: 0x1fda,
} as const;
