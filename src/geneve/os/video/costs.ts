/**
 * CPU cycles that the parts of a call take, fitted to the probe video-costs on MDOS 7.45. The way into and out of the
 * OS comes on top, and so does the time that the VDP needs for a command.
 */
export const Cost = {
  call: 40,
  /** After writing a register, MDOS goes through its modes until one fits. */
  register: 850,
  modeTried: 105,
  page: 1500,
  command: 1150,
  /** A byte between CPU memory and VRAM, and one within CPU memory. */
  vramByte: 40,
  memoryByte: 28,
  /** Setting the VDP's address. */
  vramAddress: 180,
  /** MDOS resets a page with its registers in slow memory. */
  pageReset: 130_000,

  controlCode: 240,
  /** What WriteTTY adds to each printed character. */
  teletype: 500,
  textCharacter: 350,
  blinkBit: 400,
  /** What a character saves when Text 1 repeats it along a row, without a new address. */
  runSaving: 270,
  patternCharacter: 1230,
  bitmapCharacter: 5480,
  /** Reading a character back: for each glyph that is tried, and for fetching a bitmap cell. */
  glyphTried: 95,
  bitmapCell: 14000,

  scrollSetUp: 1200,
  rowRedrawn: 150,
  cellRedrawn: 47,
  cellCopied: 30,
  blinkRow: 1000,
  patternCellMoved: 1270,
  patternCellFilled: 670,

  patternPixel: 1300,
  lineStep: 750,
  pixelRead: 1700,
  spriteEntry: 450,
  spriteColour: 70,
  distance: 600,
  spriteMoved: 520,
  sound: 1050,
  mouse: 350,
  palette: 250,
} as const;
