import { Option, type Command } from 'commander';
import { version } from '../../package.json';
import { nodeFiles } from '../host/nodeFiles';

export function addLspCommand(geneve: Command): void {
  geneve
    .command('lsp')
    .description('serve the Language Server Protocol on standard input and output, for any editor')
    // Editors add these by themselves. The protocol's library reads the second, to end when the editor does.
    .addOption(new Option('--stdio').hideHelp())
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      // Loaded only now, so that the other commands start without it.
      const { createConnection } = await import('vscode-languageserver/node');
      const { serveLanguage } = await import('../language/server');
      serveLanguage(createConnection(process.stdin, process.stdout), nodeFiles, version);
    });
}
