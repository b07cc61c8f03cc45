// Two modules that use each other's names, and short ways to build.
import { buildProgram } from '../../src/geneve/assembler/buildProgram';
import { buildOutput } from '../../src/geneve/assembler/outputFiles';
import { lines, showSegments } from './assembling';
import { memoryFiles } from './memoryFiles';

export const A = lines(' DEF A,K,LONGERNAME¶ REF B¶K EQU >2010¶A DATA A,B,B¶LONGERNAME BYTE 1');
export const B = lines(' DEF B¶ REF A,LONGERNAME¶B DATA B,A,LONGERNAME¶ BSS 4');
/** What GenLINK made of the two. */
export const LINKED = '0400: 0400 0408 0408 0100 0408 0400 0406 0000 0000';

export const records = (...rows) => Buffer.from(rows.map((row) => row.padEnd(80)).join(''), 'latin1');
export const memoryOf = (paths, contents) => showSegments(buildProgram(paths, memoryFiles(contents)).images);
export const written = (source, options) =>
  buildOutput(['/s'], memoryFiles({ '/s': lines(source) }), { output: '/OUT', format: 'image', ...options });
