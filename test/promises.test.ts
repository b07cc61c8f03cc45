// What users type keeps working in every later release. These lists may grow; nothing may leave them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { contributes } from '../package.json';
import { geneveCommand } from '../src/cli/geneveCommand';
import { BINARY_LEVELS } from '../src/debugger/expressions/syntax';
import { FILTERS } from '../src/geneve/target/filters';
import { ATTRIBUTES } from '../src/geneve/target/options';
import { DebugClient } from './support/debugClient';

const ASSEMBLING = '--dialect=auto|ea|genasm|xas99 -I --include -D --define';

const COMMANDS = {
  geneve: '-V --version',
  'geneve run': `${ASSEMBLING} --args --command --keys --mount --read-only --allow-raw-writes --fail --bare --os
    --compare-os --clock --speed --seconds --trace --profile --screenshot --screen-text --dump --stats`,
  'geneve asm': `${ASSEMBLING} -o --output --format=image|object|binary --tifiles --compressed --base --listing
    --macro-string`,
  'geneve link': `${ASSEMBLING} -o --output --tifiles`,
  'geneve disk': '',
  'geneve disk new': '--size --name --force',
  'geneve disk ls': '--json -r --recursive',
  'geneve disk get': '--as=text|tifiles|v9t9|records -o --output',
  'geneve disk put': '--name --directory --type --records --force',
  'geneve disk rm': '--force',
  'geneve disk check': '',
  'geneve disk undo': '--force',
  'geneve test': `${ASSEMBLING} --junit --lcov --cycles`,
  'geneve dap': '',
  'geneve lsp': '--stdio --clientProcessId',
};

const LAUNCH_ATTRIBUTES = `program command args keys mounts readOnly allowRawWrites fail dialect includeFolders defines
  clock speed bare os stopOnEntry test profile cwd`;

const EXPRESSIONS = {
  variable: 'R0 R1 R2 R3 R4 R5 R6 R7 R8 R9 R10 R11 R12 R13 R14 R15 PC WP ST cycles pab call',
  function: 'byte vram physical pab physicalPab text signed',
};

const FIELDS = {
  pab: 'opcode mode error buffer record recordLength memory count status name',
  ST: 'LGT AGT EQ C OV OP X mask',
};

const setOf = (words) => new Set(words.match(/\S+/g));

function flagsOf({ options }) {
  const long = (option) => (option.argChoices ? `${option.long}=${option.argChoices.join('|')}` : option.long);
  return new Set(options.flatMap((option) => [option.short ?? [], long(option)].flat()));
}

function commandsUnder(command, name = command.name()) {
  return [
    [name, flagsOf(command)],
    ...command.commands.flatMap((each) => commandsUnder(each, `${name} ${each.name()}`)),
  ];
}

test('the commands and their flags', () => {
  const promised = Object.entries(COMMANDS).map(([name, flags]) => [name, setOf(flags)]);
  expect(Object.fromEntries(commandsUnder(geneveCommand()))).toEqual(Object.fromEntries(promised));
});

test.each([
  ['the adapter', ATTRIBUTES],
  ['the manifest', Object.keys(contributes.debuggers[0].configurationAttributes.launch.properties)],
  ['the reference', readFileSync('docs/reference.md', 'utf8').match(/(?<=^\| `)[a-z]\w*(?=`)/gim)],
])('the launch attributes of %s', (_, names) => {
  expect(new Set(names)).toEqual(setOf(LAUNCH_ATTRIBUTES));
});

test('the exception filters', () => {
  expect(new Set(FILTERS.map(({ id }) => id))).toEqual(setOf('anyCall deviceCall deviceError pabChange hazard exit'));
});

describe('expressions', () => {
  async function completions(text) {
    const client = await DebugClient.launch('       BLWP @0');
    return (await client.ask('completions', { text, column: text.length + 1 })).targets;
  }

  test.each(Object.entries(EXPRESSIONS))('each %s', async (kind, names) => {
    const found = (await completions('')).filter(({ type }) => type === kind);
    expect(new Set(found.map(({ label }) => label))).toEqual(setOf(names));
  });

  test.each(Object.entries(FIELDS))('the fields of %s', async (owner, names) => {
    expect(new Set((await completions(`${owner}.`)).map(({ label }) => label))).toEqual(setOf(names));
  });

  test('the operators, from the loosest', () => {
    expect(BINARY_LEVELS.map((level) => level.join(' ')).join(', ')).toBe(
      '||, &&, == !=, <= >= < >, |, ^, &, << >>, + -, * / %',
    );
  });
});
