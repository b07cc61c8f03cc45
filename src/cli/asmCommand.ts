import { Option, type Command } from 'commander';
import { resolve } from 'pathe';
import { buildOutput, encodeOutput, OUTPUT_FORMATS, type OutputOptions } from '../geneve/assembler/outputFiles';
import { nodeFiles } from '../host/nodeFiles';
import { writeOutputs } from '../host/outputs';
import {
  addAssemblyOptions,
  assemblyOptionsOf,
  parseWord,
  reportingBuild,
  type AssemblyFlags,
} from './assemblyOptions';

interface Flags
  extends AssemblyFlags, Pick<OutputOptions, 'output' | 'format' | 'compressed' | 'base' | 'macroString'> {
  tifiles?: boolean;
  listing?: string;
}

export function addAsmCommand(geneve: Command): void {
  const command = geneve
    .command('asm')
    .description('assemble and link sources into a program, or into object code')
    .argument('<sources...>', 'sources and object files, in the order in which they are linked')
    .requiredOption('-o, --output <file>', 'what to write; a long program goes on in files whose last letter counts up')
    .addOption(new Option('--format <format>', 'what kind of file to write').choices(OUTPUT_FORMATS).default('image'))
    .option('--tifiles', 'write a TIFILES header, which keeps the type of the file')
    .option('--compressed', 'write object code in the compressed form')
    .option('--base <address>', 'where relocatable code starts (default: 0x400)', parseWord)
    .option('--listing <file>', 'also write a listing with addresses, code and cycles')
    .option('--macro-string <text>', "what !S stands for in GenASM's macros");
  addAssemblyOptions(command).action((sources: string[], flags: Flags) => {
    if (flags.compressed && flags.format !== 'object') command.error('error: --compressed goes with --format object');
    if (flags.base !== undefined && flags.base & 1) command.error('error: --base must be even');
    run(sources, flags);
  });
}

function run(sources: string[], flags: Flags): void {
  const { output, format, compressed, base, macroString, tifiles = false, listing } = flags;
  const options = { ...assemblyOptionsOf(flags), output: resolve(output), format, compressed, base, macroString };
  const paths = sources.map((source) => resolve(source));
  const built = reportingBuild(sources[0], () => buildOutput(paths, nodeFiles, options));
  if (!built) return;
  const outputs = built.files.map((file) => ({ path: file.path, bytes: encodeOutput(file, tifiles) }));
  if (listing) outputs.push({ path: resolve(listing), bytes: Buffer.from(`${built.listing().join('\n')}\n`) });
  writeOutputs(outputs, built.inputs);
}
