import { describe, expect, it } from 'vitest';
import {
  encodeProgramImage,
  nextImageName,
  parseProgramImage,
} from '../../../../src/geneve/storage/files/programImage';

const file = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

describe('program images', () => {
  it('reads the header and ignores what lies beyond the payload', () => {
    expect(parseProgramImage(file('5046 0002 0400 1234 FFFF'))).toEqual({
      more: true,
      fast: true,
      address: 0x400,
      bytes: file('1234'),
    });
  });

  it('writes the header as GenLINK does', () => {
    const image = { more: false, fast: false, address: 0x2000, bytes: file('ABCD') };
    expect(encodeProgramImage(image)).toEqual(file('0047 0002 2000 ABCD'));
    expect(encodeProgramImage({ ...image, more: true, fast: true })).toEqual(file('5046 0002 2000 ABCD'));
  });

  it('unscrambles a file with an odd load address', () => {
    // ~>FFFF is 0, which leaves >A006; ~>F7FF is >0800, which rotates to 1.
    expect(parseProgramImage(file('0047 0004 0401 FFFF F7FF'))).toMatchObject({
      address: 0x400,
      bytes: file('A006 A009'),
    });
  });

  it.each([
    ['FFFF 0002 A000 1234', /for the TI-99\/4A's option 5/],
    ['0041 0002 A000 1234', /neither F nor G/],
    ['0047 0004 0400 1234', /promises >0004 bytes, but only >0002/],
    ['0047 0002 0200 1234', /do not fit/],
    ['0047 0002 FFFE 1234', /do not fit/],
    ['0047 0002 0400' + '00'.repeat(0x3f80), /at most >3F80/],
  ])('refuses what the loader refuses (%#)', (hex, cause) => {
    expect(() => parseProgramImage(file(hex))).toThrow(cause);
  });

  it('counts up the last character for the next file', () => {
    expect(['ASM', 'GAME1'].map(nextImageName)).toEqual(['ASN', 'GAME2']);
  });
});
