import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../../src/geneve/assembler/buildProgram';
import { encodeOutput } from '../../../src/geneve/assembler/outputFiles';
import { hexBytes } from '../../../src/geneve/hex';
import { memoryOf, written } from '../../support/linking';
import { memoryFiles } from '../../support/memoryFiles';

describe('images and binaries', () => {
  const heads = ({ files }) => files.map(({ path, contents }) => `${path} ${hexBytes(contents.subarray(0, 8))}`);

  it('chains a long program as GenLINK does, and reads the chain again', () => {
    const output = written(' DATA >AAAA,$-2¶ BSS >4000¶ DATA 7');
    expect(heads(output)).toEqual(['/OUT 50463DFA0400AAAA', '/OUU 0046020C41FA0000']);
    const [first, second] = output.files.map((file) => encodeOutput(file, true));
    const { images } = buildProgram('/out.tfi', memoryFiles({ '/out.tfi': first, '/ouu.tfi': second }));
    expect(images.map(({ address, bytes }) => [address, bytes.at(-1)])).toEqual([
      [0x400, 0],
      [0x41fa, 7],
    ]);
    expect(() => buildProgram('/OUT', memoryFiles({ '/OUT': first }))).toThrow('goes on in /OUU, which is missing');
  });

  it('does not put a header before one that the source spells out', () => {
    expect(heads(written(' AORG >3FA¶ DATA >0046,2,>400¶ RT'))).toEqual(['/OUT 004600020400045B']);
  });

  it('does not take a source for an image', () => {
    expect(memoryOf('/a', { '/a': 'PF     DATA 1' })).toBe('0400: 0001');
  });

  it('writes a binary for each bank and each SAVE', () => {
    const binary = (source) => heads(written(source, { format: 'binary' }));
    expect(binary(' aorg >10¶ byte 1¶ aorg >13¶ byte 2')).toEqual(['/OUT 01000002']);
    expect(binary(' bank all,>6000¶ data 1¶ bank 0¶ data 2¶ bank 1¶ data $')).toEqual([
      '/OUT_b0 00010002',
      '/OUT_b1 00016002',
    ]);
    expect(binary(' save >10,>12¶ save >12,>16¶ aorg >10¶ data 1,2')).toEqual(['/OUT_0010 0001', '/OUT_0012 00020000']);
  });

  it('lists addresses, code and the cycles of the data manual', () => {
    expect(written('K EQU 5¶GO MOV @GO,*R1+¶ UNL¶ NOP¶ LIST¶ TEXT "ABCDEFG"').listing()).toEqual([
      '  Line Addr  Code              Cyc  Source',
      '',
      '> s',
      '     1       =0005                  K EQU 5',
      '     2 0400  CC60  0400          7  GO MOV @GO,*R1+',
      '     5                               LIST',
      '     6 0406  4142  4344  4546        TEXT "ABCDEFG"',
      '       040C  47',
      '',
      'Symbols',
      'GO               >0400',
      'K                >0005',
    ]);
  });
});
