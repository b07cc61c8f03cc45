import type { Command } from 'commander';
import { resolve } from 'pathe';
import { buildLinked, encodeOutput } from '../geneve/assembler/outputFiles';
import { printable } from '../geneve/storage/bytes';
import { nodeFiles } from '../host/nodeFiles';
import { writeOutputs } from '../host/outputs';
import { addAssemblyOptions, assemblyOptionsOf, reportingBuild, type AssemblyFlags } from './assemblyOptions';

interface Flags extends AssemblyFlags {
  output?: string;
  tifiles?: boolean;
}

export function addLinkCommand(geneve: Command): void {
  const command = geneve
    .command('link')
    .description('link as a GenLINK control file says; a missing object file is assembled from its source')
    .argument('<controlfile>', 'ADD, BLOCK, PAGES, SAVEALL and the other commands, one on each line')
    .option('-o, --output <folder>', 'write the files here, not where the control file says')
    .option('--tifiles', 'write a TIFILES header, which keeps the type of the file');
  addAssemblyOptions(command).action((controlFile: string, flags: Flags) => {
    const options = { ...assemblyOptionsOf(flags), folder: flags.output && resolve(flags.output) };
    const built = reportingBuild(controlFile, () => buildLinked(resolve(controlFile), nodeFiles, options));
    if (!built) return;
    process.stdout.write(built.report.map((line) => `${printable(line)}\n`).join(''));
    const outputs = built.files.map((file) => ({ path: file.path, bytes: encodeOutput(file, flags.tifiles ?? false) }));
    if (options.folder && !nodeFiles.stat(options.folder)) nodeFiles.makeFolder(options.folder);
    writeOutputs(outputs, built.inputs);
  });
}
