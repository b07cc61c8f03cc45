import { describe, expect, it } from 'vitest';
import { geneve } from '../support/cli';

const run = (files, line) => geneve(files, ...line.split(' '));

describe('geneve asm', () => {
  it('writes an image and a listing', () => {
    const { bytes, text, status } = run({ a: ' LI R1,K' }, 'asm a -o PROG -D K=>1F --listing a.lst');
    expect([status, bytes('PROG').toString('hex')]).toEqual([0, '0046000404000201001f']);
    expect(text('a.lst')).toMatch(/1 0400 {2}0201 {2}001F +3 +LI R1,K/);
  });

  it('writes a binary at a base', () => {
    expect(run({ a: ' DATA $' }, 'asm a -o b --format binary --base 0xA000').bytes('b').toString('hex')).toBe('a000');
  });

  it('writes object code as TIFILES', () => {
    const object = run({ a: ' DATA $' }, 'asm a -o b --format object --tifiles').bytes('b').toString('latin1');
    expect([object.slice(1, 8), object.charCodeAt(13), object.slice(128, 133)]).toEqual(['TIFILES', 80, '00002']);
  });

  it('prints every error, fails and writes nothing', () => {
    const { stderr, status, has } = run({ a: ' CLR @2(R2\n B @X' }, 'asm a -o b');
    expect(stderr).toBe('a:1:8: error: this ( is not closed\na:2:5: error: X is not defined\n');
    expect([status, has('b')]).toEqual([1, false]);
  });

  it('does not overwrite a source, not even with the second file of a chain', () => {
    const source = ' RT\n BSS >4000';
    const { stderr, status, text, has } = run({ GAMES: source }, 'asm GAMES -o GAMER');
    expect(stderr).toMatch(/GAMES: this is an input/);
    expect([status, text('GAMES'), has('GAMER')]).toEqual([1, source, false]);
  });

  it.each(['-D K=x', '--dialect other', '--compressed', '--base 3'])('takes %s for wrong usage', (option) => {
    expect(run({ a: ' RT' }, `asm a -o b ${option}`).status).toBe(2);
  });
});

describe('geneve link', () => {
  const files = { L: 'ADD GAMEO\nEVAL GO\nSAVEALL GAME\nEXIT', GAMES: ' DEF GO\nGO RT' };

  it('writes what the control file saves, and prints its reports', () => {
    const { stdout, bytes } = run(files, 'link L');
    expect([stdout, bytes('GAME').toString('hex')]).toEqual(['GO = >0400\n', '004600020400045b']);
  });

  it('makes the folder that it is told to write to', () => {
    const { has } = run(files, 'link L -o out');
    expect([has('out/GAME'), has('GAME')]).toEqual([true, false]);
  });
});
