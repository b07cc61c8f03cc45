import { resolve } from 'pathe';
import { messageOf } from '../../debugger/messageOf';
import type { Platform, Reporter } from '../../debugger/target';
import { BuildError } from '../../geneve/assembler/diagnostics';
import { genevePlatform, type GeneveTarget } from '../../geneve/target/geneveTarget';
import { launch, type Host } from '../../geneve/target/launch';
import { OptionError, readOptions, type LaunchOptions } from '../../geneve/target/options';
import { ProfiledTarget } from '../../geneve/target/profile/profiledTarget';
import { buildTests } from '../../geneve/target/testing/testProgram';
import { launchTest, TEST_CLOCK } from '../../geneve/target/testing/testTarget';
import { ProfileFile } from './profileFile';

type Attributes = Record<string, unknown>;

/** The Geneve's platform, with the launch attributes `test` and `profile`. */
export function toolsPlatform(host: Host, defaults: () => Parameters<typeof readOptions>[1]): Platform<GeneveTarget> {
  const plain = genevePlatform(host, defaults);
  return {
    filters: plain.filters,
    launch(attributes, reporter) {
      const [test, profile] = [textOf(attributes, 'test'), textOf(attributes, 'profile')];
      if (test === undefined && profile === undefined) return plain.launch(attributes, reporter);
      const given = defaults();
      const options = readOptions(attributes, test === undefined ? given : { ...given, clock: TEST_CLOCK });
      const target =
        test === undefined
          ? new ProfiledTarget(launch(options, host, reporter))
          : startTest(test, options, host, reporter);
      if (profile !== undefined) keepProfile(target, resolve(given.folder, textOf(attributes, 'cwd') ?? '', profile));
      return { target, speed: options.speed, stopOnEntry: options.stopOnEntry };
    },
  };
}

function textOf(attributes: Attributes, name: string): string | undefined {
  const value = attributes[name] ?? undefined;
  if (value === undefined || typeof value === 'string') return value || undefined;
  throw new OptionError(`${name}: expected text, not ${JSON.stringify(value)}`);
}

function startTest(name: string, options: LaunchOptions, host: Host, reporter: Reporter): ProfiledTarget {
  if (options.programs.length !== 1) throw new OptionError('test: program must name the one source that holds it');
  try {
    const built = buildTests(options.programs[0], host.files, options);
    const target = launchTest(built, name, options, host, reporter);
    const { flaws } = target.checks;
    if (flaws.length > 0)
      throw new BuildError(flaws.map((flaw) => ({ ...flaw, column: 1, endColumn: 1, severity: 'error' })));
    reporter.built(built.program.warnings);
    return target;
  } catch (error) {
    if (error instanceof BuildError) reporter.built(error.diagnostics);
    throw error;
  }
}

function keepProfile(target: ProfiledTarget, path: string): void {
  const file = new ProfileFile(path, target.geneve);
  const profiler = target.startProfiler(() => {
    try {
      file.save(profiler);
    } catch (error) {
      target.geneve.messages.warn(`The profile was not saved: ${messageOf(error)}`);
    }
  });
}
