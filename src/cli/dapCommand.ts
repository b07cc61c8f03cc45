import type { Command } from 'commander';
import { Session } from '../adapter/session';
import { nodeClock } from '../host/nodeClock';
import { nodePlatform } from '../host/nodeHost';

export function addDapCommand(geneve: Command): void {
  geneve
    .command('dap')
    .description('serve the Debug Adapter Protocol on standard input and output, for any editor')
    .action(() => {
      const session = new Session(nodePlatform, nodeClock);
      const end = () => {
        session.dispose();
        process.stdout.write('', () => process.exit());
      };
      session.on('disconnected', end);
      process.stdin.on('end', end);
      process.stdout.once('error', end);
      process.once('SIGINT', end).once('SIGTERM', end);
      session.start(process.stdin, process.stdout);
    });
}
