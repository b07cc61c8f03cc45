import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { addAsmCommand } from '../../src/cli/asmCommand';
import { addLinkCommand } from '../../src/cli/linkCommand';
import { tempFolder } from '../support/tempFolder';

/** Runs a command in this process, in a new folder with these files. `@/` stands for that folder. */
function geneve(files, line) {
  const folder = tempFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    vi.spyOn(process[stream], 'write').mockImplementation((text) =>
      Boolean((printed[stream] += text.replaceAll(folder, '@'))),
    );
  }
  const command = new Command().exitOverride();
  addAsmCommand(command);
  addLinkCommand(command);
  command.parse(
    line.split(' ').map((word) => word.replace('@', folder)),
    { from: 'user' },
  );
  const read = (name) => (existsSync(`${folder}/${name}`) ? readFileSync(`${folder}/${name}`) : undefined);
  return { ...printed, status: process.exitCode ?? 0, read };
}

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

describe('geneve asm', () => {
  it('writes an image and a listing', () => {
    const { read, status } = geneve({ a: ' LI R1,K' }, 'asm @/a -o @/PROG -D K=>1F --listing @/a.lst');
    expect([status, read('PROG').toString('hex')]).toEqual([0, '0046000404000201001f']);
    expect(read('a.lst').toString()).toMatch(/1 0400 {2}0201 {2}001F +3 +LI R1,K/);
  });

  it('writes a binary at a base, and object code as TIFILES', () => {
    expect(geneve({ a: ' DATA $' }, 'asm @/a -o @/b --format binary --base 0xA000').read('b').toString('hex')).toBe(
      'a000',
    );
    const object = geneve({ a: ' DATA $' }, 'asm @/a -o @/b --format object --tifiles').read('b').toString('latin1');
    expect([object.slice(1, 8), object.charCodeAt(13), object.slice(128, 133)]).toEqual(['TIFILES', 80, '00002']);
  });

  it('prints every error, fails and writes nothing', () => {
    const { stderr, status, read } = geneve({ a: ' CLR @2(R2\n B @X' }, 'asm @/a -o @/b');
    expect(stderr).toBe('@/a:1:8: error: this ( is not closed\n@/a:2:5: error: X is not defined\n');
    expect([status, read('b')]).toEqual([1, undefined]);
  });

  it('does not overwrite a source, not even with the second file of a chain', () => {
    expect(() => geneve({ GAMES: ' RT\n BSS >4000' }, 'asm @/GAMES -o @/GAMER')).toThrow(/GAMES: this is an input/);
  });

  it.each(['-D K=x', '--dialect other', '--compressed', '--base 3'])('takes %s for wrong usage', (option) => {
    expect(() => geneve({ a: ' RT' }, `asm @/a -o @/b ${option}`)).toThrow(
      expect.objectContaining({ name: 'CommanderError' }),
    );
  });
});

describe('geneve link', () => {
  it('writes what the control file saves, and prints its reports', () => {
    const { stdout, read } = geneve(
      { L: 'ADD GAMEO\nEVAL GO\nSAVEALL GAME\nEXIT', GAMES: ' DEF GO\nGO RT' },
      'link @/L',
    );
    expect([stdout, read('GAME').toString('hex')]).toEqual(['GO = >0400\n', '004600020400045b']);
  });
});
