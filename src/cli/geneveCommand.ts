import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addAsmCommand } from './asmCommand';
import { addDapCommand } from './dapCommand';
import { addDiskCommand } from './diskCommand';
import { addLinkCommand } from './linkCommand';
import { addLspCommand } from './lspCommand';
import { addRunCommand } from './runCommand';
import { addTestCommand } from './testCommand';

export function geneveCommand(): Command {
  const geneve = new Command('geneve')
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError('(--help lists the options)');
  addRunCommand(geneve);
  addAsmCommand(geneve);
  addLinkCommand(geneve);
  addDiskCommand(geneve);
  addTestCommand(geneve);
  addDapCommand(geneve);
  addLspCommand(geneve);
  return geneve;
}
