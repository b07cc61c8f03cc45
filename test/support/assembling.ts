import { expect } from 'vitest';
import { assemble, type AssemblyOptions } from '../../src/geneve/assembler/assemble';
import { buildProgram } from '../../src/geneve/assembler/buildProgram';
import { BuildError, formatDiagnostic, isError } from '../../src/geneve/assembler/diagnostics';
import { linkModules } from '../../src/geneve/assembler/link/linker';
import { moduleOf } from '../../src/geneve/assembler/link/module';
import { buildLinked, buildOutput, encodeOutput, OUTPUT_FORMATS } from '../../src/geneve/assembler/outputFiles';
import { hexBytes } from '../../src/geneve/hex';
import { memoryFiles } from './memoryFiles';

const MAIN = '/work/main.a99';

/** In these tests a `¶` separates lines. */
export const lines = (text: string) => `${text.replaceAll('¶', '\n')}\n`;

/** `0400: 0201 0005`, a piece for each segment. */
export function showSegments(segments: readonly { address: number; bytes: Uint8Array }[]) {
  const words = (bytes: Uint8Array) => hexBytes(bytes).replace(/(....)(?=.)/g, '$1 ');
  return segments
    .map(({ address, bytes }) => `${hexBytes([address >> 8, address & 0xff])}: ${words(bytes)}`)
    .join(', ');
}

/** Assembles a source, beside other files, and links it at >1000. */
export function assembled(source: string | Uint8Array, options: AssemblyOptions = {}, others = {}) {
  const files = memoryFiles({ [MAIN]: typeof source === 'string' ? lines(source) : source, ...others });
  const assembly = assemble(MAIN, files, options);
  const memory = showSegments(linkModules([moduleOf(assembly)], 0x1000).memory.segments());
  const messages = assembly.diagnostics.map((each) =>
    formatDiagnostic(each).replace('/work/', '').replace('main.a99:', ''),
  );
  return { assembly, memory, words: memory.replace(/^1000: /, ''), messages };
}

/** The ways to build the first of these files: as `geneve run`, `geneve link` and `geneve asm` in each format do. */
export function buildsOf(contents, options = {}) {
  const files = memoryFiles(
    Object.fromEntries(Object.entries(contents).map(([name, each]) => [`/work/${name}`, each])),
  );
  const path = `/work/${Object.keys(contents)[0]}`;
  const encoded = (output) => output.files.map((file) => encodeOutput(file, true));
  return [
    () => expect(buildProgram(path, files, options).images.length).toBeGreaterThan(0),
    () => encoded(buildLinked(path, files, options)),
    ...OUTPUT_FORMATS.map(
      (format) => () => encoded(buildOutput([path], files, { ...options, output: '/out', format })),
    ),
  ];
}

/** The only thing that a build may throw is a BuildError, with an error in it. */
export function mayFail(build) {
  try {
    build();
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    expect(error.diagnostics.some(isError)).toBe(true);
  }
}

export const expectBuiltOrRefused = (contents, options = {}) => buildsOf(contents, options).forEach(mayFail);
