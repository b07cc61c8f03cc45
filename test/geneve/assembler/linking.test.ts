import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../../src/geneve/assembler/buildProgram';
import { lines, showSegments } from '../../support/assembling';
import { A, B, LINKED, memoryOf, written } from '../../support/linking';
import { memoryFiles } from '../../support/memoryFiles';

describe('linking', () => {
  it('joins DEF and REF', () => {
    expect(memoryOf(['/a', '/b'], { '/a': A, '/b': B })).toBe(LINKED);
  });

  it('puts relocatable code round absolute code', () => {
    expect(memoryOf(['/a', '/b'], { '/a': ' AORG >400\n DATA 1', '/b': ' DATA $' })).toBe('0400: 0001 0402');
  });

  it('reports the errors of all modules, and those of linking at their lines', () => {
    expect(() => memoryOf(['/a', '/b'], { '/a': ' X1', '/b': '\n X2' })).toThrow(/^\/a:1:2: error.*\n\/b:2:2: error/);
    expect(() => memoryOf('/a', { '/a': A })).toThrow('/a:2:6: error: no module has a DEF for B');
    expect(() => memoryOf(['/a', '/b', '/c'], { '/a': A, '/b': B, '/c': B })).toThrow(
      '/c:1:6: error: B already has a DEF in b',
    );
  });

  it.each([
    [' RT¶GO RT¶ END GO', /starts a program at >0400, not at the entry >0402/],
    [' NOP¶ RT¶GO RT¶ END GO', /not at the entry >0404/],
    [' AORG >A000¶ RT', /where this one has no code/],
    [' AORG >400¶ RT¶ AORG >400¶ RT', /loads over other code or data at >0400/],
    [' REF VDPWA¶ CLR @VDPWA', /TI-99\/4A address >8C02/],
  ])('warns of %j', (source, warning) => {
    expect(written(source).warnings.map(({ message }) => message)).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    ['data first', ' DATA $¶GO RT¶ END GO', '0400: 0460 0406 0404 045B'],
    ['data that looks like a jump elsewhere', ' DATA >1010¶GO RT¶ END GO', '0400: 0460 0406 1010 045B'],
    ['a workspace first', ' BSS 2¶GO RT¶ END GO', '0400: 0460 0406 0000 045B'],
    ['a DEF for its entry', ' DEF START¶ DATA 1¶START RT', '0400: 0460 0406 0001 045B'],
    ['AORG', ' AORG >A000¶ DATA 1¶GO RT¶ END GO', '0400: 0460 A002, A000: 0001 045B'],
    ['AORG and no END', ' AORG >A000¶ RT', '0400: 0460 A000, A000: 045B'],
  ])('starts a program with %s through a branch, and says so', (_, source, memory) => {
    const { images, warnings, debug } = buildProgram('/a', memoryFiles({ '/a': lines(source) }));
    expect(showSegments(images)).toBe(memory);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('is put there') }]);
    expect(debug.lines.at(-1)).toMatchObject({ address: 0x400, line: warnings[0].line });
  });

  it.each([
    [' DATA >460,GO¶GO RT¶ END GO', '0400: 0460 0404 045B'],
    [' AORG >400¶ DATA 1¶GO RT¶ END GO', '0400: 0001 045B'],
    [' DATA >1001,0¶GO RT¶ END GO', '0400: 1001 0000 045B'],
    [' DATA 1¶ RT', '0400: 0001 045B'],
  ])('adds no branch to %j', (source, memory) => {
    expect(memoryOf('/a', { '/a': lines(source) })).toBe(memory);
  });

  it('names a program for the TI-99/4A as such', () => {
    const image = Uint8Array.of(0, 0, 0, 8, 0xa0, 0, 0x04, 0x5b);
    expect(() => memoryOf('/a', { '/a': image })).toThrow(/^\/a:1:1: error: .* for the TI-99\/4A's option 5/);
  });

  it('says where a missing DEF may be', () => {
    expect(() => memoryOf('/a', { '/a': A })).toThrow('for B; give the source or object file that has it too');
    expect(() => memoryOf('/a', { '/a': lines(' REF VMBW¶ BLWP @VMBW') })).toThrow('a utility of the TI-99/4A');
  });

  it('refuses a module that is too large, and a control file among the modules', () => {
    expect(() => memoryOf('/a', { '/a': ' BSS >FC00' })).toThrow('there is no room for the >FC00 bytes of a');
    expect(() => memoryOf(['/a', '/b'], { '/a': ' RT', '/b': 'ADD GAME\nSAVEALL X' })).toThrow(
      '/b:1:1: error: this is a control file',
    );
  });

  it('allows code below >0400 only without an OS', () => {
    const files = memoryFiles({ '/a': ' AORG 4\n DATA 1' });
    expect(() => buildProgram('/a', files)).toThrow('there is code or data at >0004');
    expect(showSegments(buildProgram('/a', files, { bare: true }).segments)).toBe('0004: 0001');
  });
});
