/**
 * How long the OS takes, as test/recordings/mdos/system/cycles.log measured it. MDOS's times vary with the arguments;
 * these do not. The math calls were timed with all seven digits in use.
 */

export const CYCLES = {
  /** Into the OS and back, which every call pays. */
  call: 560,
  /** With no sprite moving, no sound playing and the mouse off. */
  frameInterrupt: 860,
  /** Estimated from the frame interrupt and keyboard.testBreak, which shares its code. */
  keyboardInterrupt: 1100,
  otherInterrupt: 420,
  /** Estimated from the instructions of a copying loop: utility.fork moves words, and the loader bytes. */
  perByteForked: 17,
  perByteLoaded: 70,
} as const;

/** Whole calls, `CYCLES.call` included, by library and name. The others spend their own time as they go. */
export const CALL_CYCLES: Readonly<Partial<Record<string, Partial<Record<string, number>>>>> = {
  keyboard: {
    read: 1140,
    readLeft: 4420,
    readRight: 3820,
    readUpperCase: 1180,
    readPascal: 1180,
    readBasic: 1180,
    testBreak: 810,
    readScanCode: 700,
  },
  memory: {
    available: 600,
    allocate: 1480,
    release: 2050,
    map: 740,
    getMap: 1150,
    share: 1180,
    detach: 2300,
    attach: 990,
    groupSize: 700,
  },
  utility: {
    checkTime: 870,
    getTime: 930,
    setTime: 1580,
    checkDate: 1960,
    getDate: 930,
    setDate: 2480,
    julianDay: 970,
    weekday: 560,
    parseName: 6430,
  },
  math: {
    compare: 690,
    subtract: 2140,
    add: 2240,
    multiply: 7900,
    divide: 10_500,
    power: 206_200,
    exp: 89_700,
    log: 121_700,
    squareRoot: 78_200,
    cos: 77_700,
    sin: 75_200,
    tan: 165_300,
    atan: 103_800,
    floor: 1460,
    toInteger: 1010,
    fromInteger: 960,
    parseInteger: 1430,
    parseNumber: 3260,
    formatNumber: 4510,
  },
};
