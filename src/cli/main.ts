import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { addAsmCommand } from './asmCommand';
import { addDapCommand } from './dapCommand';
import { addDiskCommand } from './diskCommand';
import { EXIT } from './exitStatus';
import { addLinkCommand } from './linkCommand';
import { addLspCommand } from './lspCommand';
import { addRunCommand } from './runCommand';
import { addTestCommand } from './testCommand';

const geneve = new Command('geneve')
  .description(description)
  .version(version)
  .exitOverride()
  .showHelpAfterError('(--help lists the options)');
addRunCommand(geneve);
addAsmCommand(geneve);
addDapCommand(geneve);
addLspCommand(geneve);
addLinkCommand(geneve);
addDiskCommand(geneve);
addTestCommand(geneve);

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

geneve.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
  } else {
    process.stderr.write(`geneve: ${error instanceof Error ? error.message : String(error)}\n`);
    process.exitCode = EXIT.failed;
  }
});
