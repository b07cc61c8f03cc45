import type { Command } from 'commander';
import { Session } from '../adapter/session';
import { nodeClock } from '../host/nodeClock';
import { nodePlatform } from '../host/nodeHost';

export function addDapCommand(geneve: Command): void {
  geneve
    .command('dap')
    .description('the debugger, for any editor: the Debug Adapter Protocol on standard input and output')
    .action(() => {
      const session = new Session(nodePlatform, nodeClock);
      const end = () => {
        session.dispose();
        process.stdout.write('', () => process.exit());
      };
      session.on('disconnected', end);
      process.stdin.on('end', end);
      process.once('SIGINT', end).once('SIGTERM', end);
      session.start(process.stdin, process.stdout);
    });
}
