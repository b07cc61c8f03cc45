import { InvalidArgumentError, Option, type Command } from 'commander';
import { resolve } from 'pathe';
import { printable } from '../geneve/storage/bytes';
import { parseType } from '../geneve/storage/files/tiFile';
import { newImage, parseSize, SIZES } from '../host/newImage';
import { undoLastRun } from '../host/undo/undoLastRun';
import { check } from './disk/check';
import { get, OUTPUT_FORMS } from './disk/get';
import { list } from './disk/list';
import { put, type PutFlags } from './disk/put';
import { remove } from './disk/remove';

const TYPES = 'a type such as PROGRAM, "DIS/VAR 80" or IF128';

function parsedBy<T>(parse: (text: string) => T | undefined, expected: string): (text: string) => T {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(`Give ${expected}.`);
    return value;
  };
}

export function addDiskCommand(geneve: Command): void {
  const disk = geneve.command('disk').description('make, list, change and check disk images');

  disk
    .command('new')
    .description('make an empty image; one named .chd or .hd is a CHD for MAME')
    .argument('<image>')
    .option(
      '--size <size>',
      `${SIZES} (default: dsdd, or 10M for .chd, .hd, .hdd and .raw)`,
      parsedBy(parseSize, SIZES),
    )
    .option('--name <name>', "the volume's name (default: the image's)")
    .option('--force', 'replace a file that is there')
    .action(newImage);

  disk
    .command('ls')
    .description('list the files of an image or a folder, or describe a TIFILES or v9t9 file')
    .argument('<image>')
    .argument('[directory]', 'such as SRC.LIB', '')
    .option('--json', 'print an array of {name, type, sectors, protected}')
    .option('-r, --recursive', 'also list what is in the directories')
    .action(list);

  disk
    .command('get')
    .description('write a file of an image to standard output')
    .argument('<image>')
    .argument('[name]', 'such as NOTES or SRC.MAIN; not needed for a single TIFILES or v9t9 file')
    .addOption(
      new Option(
        '--as <form>',
        "records is a length byte before each record, or a program's bytes (default: text for DISPLAY files, else tifiles)",
      ).choices(OUTPUT_FORMS),
    )
    .option('-o, --output <file>', 'write to a file instead')
    .action(get);

  const putCommand = disk
    .command('put')
    .description(
      'add files to an image, or replace them: TIFILES and v9t9 as they are, text as DIS/VAR 80, the rest as PROGRAM',
    )
    .argument('<image>')
    .argument('<files...>')
    .option('--name <name>', 'the name on the disk, such as NOTES or SRC.MAIN')
    .option('--directory <directory>', 'where to put them; it is made if need be')
    .option('--type <type>', TYPES, parsedBy(parseType, TYPES))
    .option('--records', 'the files have a length byte before each record; goes with --type')
    .option('--force', 'replace protected files too')
    .action((image: string, files: string[], flags: PutFlags) => {
      if (flags.name !== undefined && files.length > 1) putCommand.error('error: --name goes with one file');
      if (flags.records && !flags.type) putCommand.error('error: --records goes with --type');
      put(image, files, flags);
    });

  disk
    .command('rm')
    .description('remove files and empty directories from an image')
    .argument('<image>')
    .argument('<names...>')
    .option('--force', 'remove protected files too')
    .action(remove);

  disk
    .command('check')
    .description('look for cross-links, lost sectors and bad chains')
    .argument('<image>')
    .action(check);

  disk
    .command('undo')
    .description('take back what the last run or command changed in an image or a folder; again, the one before')
    .argument('<path>')
    .option('--force', 'go on although files were edited since; they are set aside first')
    .action((path: string, { force }: { force?: boolean }) => {
      const done = undoLastRun(resolve(path), { force });
      for (const line of done.length > 0 ? done : ['that run had left no changes']) {
        process.stdout.write(`${printable(line)}\n`);
      }
    });
}
