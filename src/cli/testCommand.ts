import { InvalidArgumentError, type Command } from 'commander';
import { resolve } from 'pathe';
import { BuildError, formatDiagnostic, type Diagnostic } from '../geneve/assembler/diagnostics';
import { sumByLine } from '../geneve/target/profile/lineCosts';
import { DEFAULT_CYCLE_LIMIT, runTest } from '../geneve/target/testing/runTest';
import { buildTests } from '../geneve/target/testing/testProgram';
import { nodeFiles } from '../host/nodeFiles';
import { writeOutputs } from '../host/outputs';
import { addAssemblyOptions, assemblyOptionsOf, type AssemblyFlags } from './assemblyOptions';
import { junitReport } from './test/junit';
import { lcovReport } from './test/lcov';
import { describeTest, hasFailed, shortPath, summarise, type FileResult } from './test/report';
import { findTestFiles } from './test/testFiles';

interface TestFlags extends AssemblyFlags {
  junit?: string;
  lcov?: string;
  cycles: number;
}

const EXAMPLE = `
A test, in a file such as sum.test.a99:
  TESTSUM LI   R1,2
          AI   R1,3
          RT          ; ASSERT R1 == 5`;

const print = (line: string) => process.stdout.write(`${line}\n`);

function parseCycles(text: string): number {
  const cycles = Number(text);
  if (!Number.isSafeInteger(cycles) || cycles < 1) throw new InvalidArgumentError('Give a whole number above 0.');
  return cycles;
}

export function addTestCommand(geneve: Command): void {
  const command = geneve
    .command('test')
    .description('run assembly unit tests: each label that starts with TEST, on a fresh machine')
    .argument('[path...]', 'sources, and folders to search for *.test.a99; the default is the current folder');
  addAssemblyOptions(command)
    .option('--junit <file>', 'write the results as JUnit XML')
    .option('--lcov <file>', 'write line coverage as an lcov tracefile')
    .option(
      '--cycles <n>',
      'fail a test that has not returned after this many cycles',
      parseCycles,
      DEFAULT_CYCLE_LIMIT,
    )
    .addHelpText('after', EXAMPLE)
    .action((paths: string[], flags: TestFlags) => test(paths.length > 0 ? paths : ['.'], flags));
}

function test(paths: readonly string[], flags: TestFlags): void {
  const files = findTestFiles(paths);
  const sources = new Set(files);
  const results = files.map((file) => testFile(file, flags, sources));
  const tests = results.flatMap((result) => result.tests);
  if (files.length > 0) print(summarise(results));

  // They are written whatever happened, or a report of an earlier run would pass for this one's.
  const output = (path: string | undefined, text: () => string) =>
    path === undefined ? [] : [{ path: resolve(path), bytes: Buffer.from(text()) }];
  const coverage = () => lcovReport(sumByLine(tests.flatMap(({ lines }) => lines)));
  writeOutputs([...output(flags.junit, () => junitReport(results)), ...output(flags.lcov, coverage)], [...sources]);

  if (files.length === 0) throw new Error(`no tests found: there is no *.test.a99 in ${paths.join(', ')}`);
  const failed = results.flatMap(({ file, errors, tests }) =>
    errors.length > 0 ? shortPath(file) : tests.filter(hasFailed).map(({ name }) => name),
  );
  if (failed.length > 0) throw new Error(`failed: ${failed.join(', ')}`);
}

/** Adds the files that it copies to `sources`. */
function testFile(file: string, flags: TestFlags, sources: Set<string>): FileResult {
  print(shortPath(file));
  let built;
  try {
    built = buildTests(file, nodeFiles, assemblyOptionsOf(flags));
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    return { file, errors: printDiagnostics(error.diagnostics), tests: [] };
  }
  printDiagnostics(built.program.warnings);
  const { lines, symbols } = built.program.debug;
  for (const place of [...lines, ...symbols]) sources.add(place.file);
  const settings = { cycleLimit: flags.cycles, coverage: flags.lcov !== undefined };
  const tests = built.tests.map(({ name }) => {
    const result = runTest(built, name, nodeFiles, settings);
    print(describeTest(result));
    return result;
  });
  return { file, errors: [], tests };
}

function printDiagnostics(diagnostics: readonly Diagnostic[]): string[] {
  const lines = diagnostics.map((each) => formatDiagnostic({ ...each, file: shortPath(each.file) }));
  for (const line of lines) process.stderr.write(`${line}\n`);
  return lines;
}
