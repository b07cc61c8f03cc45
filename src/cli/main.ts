import { CommanderError } from 'commander';
import { messageOf } from '../common/messageOf';
import { EXIT } from './exitStatus';
import { geneveCommand } from './geneveCommand';

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

geneveCommand()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
    } else {
      process.stderr.write(`geneve: ${messageOf(error)}\n`);
      process.exitCode = EXIT.failed;
    }
  });
