// The work that the editor hands to a thread of its own: all that assembles, emulates, or reads a whole disk image.
import { normalize } from 'pathe';
import { assemble, type AssemblyOptions } from '../../geneve/assembler/assemble';
import { BuildError, type Diagnostic } from '../../geneve/assembler/diagnostics';
import { findTests } from '../../geneve/target/testing/findTests';
import { DEFAULT_CYCLE_LIMIT, runTest } from '../../geneve/target/testing/runTest';
import { buildTests, type TestProgram } from '../../geneve/target/testing/testProgram';
import { newImage } from '../newImage';
import { nodeFiles } from '../nodeFiles';
import { locate } from './disks/openImage';
import { list, read, readAsTiFiles, stat } from './disks/reading';
import type { Refusal } from './disks/refusal';
import { sectorBytes, sectorMap } from './disks/sectorMap';
import { undo } from './disks/undo';
import { copy, makeDirectory, move, remove, toggleProtection, write } from './disks/writing';

let built: TestProgram | undefined;

export const JOBS = {
  /** As far as a source with errors allows. */
  findTests: (file: string, options: AssemblyOptions) => findTests(assemble(normalize(file), nodeFiles, options)),

  /** For `runTest`. Gives all that the build found. */
  buildTests(file: string, options: AssemblyOptions): readonly Diagnostic[] {
    built = undefined;
    try {
      built = buildTests(normalize(file), nodeFiles, options);
      return built.program.warnings;
    } catch (error) {
      if (error instanceof BuildError) return error.diagnostics;
      throw error;
    }
  },

  runTest(name: string, coverage: boolean, cycleLimit = DEFAULT_CYCLE_LIMIT) {
    if (!built) throw new Error('No tests have been built.');
    return runTest(built, name, nodeFiles, { coverage, cycleLimit });
  },

  ...{ locate, stat, list, read, readAsTiFiles, sectorMap, sectorBytes },
  ...{ newImage, write, makeDirectory, remove, copy, move, toggleProtection, undo },
};

export type Jobs = typeof JOBS;

export interface JobRequest {
  job: keyof Jobs;
  parameters: unknown[];
}

export type JobReply = { value: unknown } | { failure: string; code?: Refusal['code'] };
