/** A bit's mask, its name in the V9938's data book, and what it does when set. */
export type Bit = readonly [mask: number, name: string, help: string];

const MODE_BIT = 'A bit of the screen mode';

export const BITS = {
  mode0: [
    [0x40, 'DG', 'Digitize'],
    [0x20, 'IE2', 'Light pen interrupt'],
    [0x10, 'IE1', 'Line interrupt'],
    [0x08, 'M5', MODE_BIT],
    [0x04, 'M4', MODE_BIT],
    [0x02, 'M3', MODE_BIT],
  ],
  mode1: [
    [0x40, 'BL', 'Display on'],
    [0x20, 'IE0', 'Frame interrupt'],
    [0x10, 'M1', MODE_BIT],
    [0x08, 'M2', MODE_BIT],
    [0x02, 'SI', 'Sprites of 16 × 16'],
    [0x01, 'MAG', 'Sprites magnified'],
  ],
  mode2: [
    [0x80, 'MS', 'Mouse'],
    [0x40, 'LP', 'Light pen'],
    [0x20, 'TP', 'Colour 0 is solid'],
    [0x10, 'CB', 'The colour bus is an input'],
    [0x08, 'VR', 'VRAM chips of 64 Kbit'],
    [0x02, 'SPD', 'Sprites off'],
    [0x01, 'BW', 'Black and white'],
  ],
  mode3: [
    [0x80, 'LN', '212 lines'],
    [0x20, 'S1', 'Synchronisation'],
    [0x10, 'S0', 'Synchronisation'],
    [0x08, 'IL', 'Interlace'],
    [0x04, 'EO', 'Even and odd pages alternate'],
    [0x02, 'NT', 'PAL'],
    [0x01, 'DC', 'The dot clock is an input'],
  ],
  argument: [
    [0x40, 'MXC', 'The port uses expansion RAM'],
    [0x20, 'MXD', 'Destination in expansion RAM'],
    [0x10, 'MXS', 'Source in expansion RAM'],
    [0x08, 'DIY', 'Upwards'],
    [0x04, 'DIX', 'Leftwards'],
    [0x02, 'EQ', 'Which colour SRCH stops at'],
    [0x01, 'MAJ', "A line's long side is vertical"],
  ],
  status0: [
    [0x80, 'F', 'A frame has ended'],
    [0x40, '5S', 'Too many sprites on a line'],
    [0x20, 'C', 'Sprites have collided'],
  ],
  status1: [
    [0x80, 'FL', 'Middle mouse button'],
    [0x40, 'LPS', 'Right mouse button'],
    [0x01, 'FH', 'The interrupt line was reached'],
  ],
  status2: [
    [0x80, 'TR', 'Ready for a transfer'],
    [0x40, 'VR', 'Vertical blank'],
    [0x20, 'HR', 'Horizontal blank'],
    [0x10, 'BD', 'SRCH has found its colour'],
    [0x02, 'EO', 'Odd field'],
    [0x01, 'CE', 'A command is under way'],
  ],
} as const satisfies Record<string, readonly Bit[]>;
