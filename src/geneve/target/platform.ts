import { messageOf } from '../../common/messageOf';
import type { Platform, Reporter } from '../../debugger/target';
import { BuildError } from '../assembler/diagnostics';
import { FILTERS } from './filters';
import { GeneveTarget } from './geneveTarget';
import { inputsOf, launch, reportingErrors, type Host } from './launch';
import { misspeltAttributes, OptionError, readOptions, type LaunchDefaults, type LaunchOptions } from './options';
import { ProfiledTarget } from './profile/profiledTarget';
import type { Profile } from './profile/profiler';
import { buildTests } from './testing/testProgram';
import { launchTest, type TestTarget } from './testing/testTarget';

export interface PlatformHost extends Host {
  /** Throws if the file cannot be written or is one of the inputs. Returns what writes it. */
  openProfileFile(path: string, inputs: readonly string[]): (profile: Profile) => void;
}

/** Turns launch attributes into a Geneve that can be debugged. */
export function genevePlatform(host: PlatformHost, defaults: () => LaunchDefaults): Platform<GeneveTarget> {
  return {
    filters: FILTERS,
    launch(attributes, reporter) {
      for (const warning of misspeltAttributes(attributes)) reporter.warn(warning);
      const options = readOptions(attributes, defaults());
      return { target: makeTarget(options, host, reporter), speed: options.speed, stopOnEntry: options.stopOnEntry };
    },
  };
}

function makeTarget(options: LaunchOptions, host: PlatformHost, reporter: Reporter): GeneveTarget {
  const { test, profile } = options;
  if (test === undefined && profile === undefined) return new GeneveTarget(launch(options, host, reporter));
  const target =
    test === undefined ? new ProfiledTarget(launch(options, host, reporter)) : startTest(test, options, host, reporter);
  if (profile !== undefined) keepProfile(target, host.openProfileFile(profile, inputsOf(target.geneve, options)));
  return target;
}

function startTest(name: string, options: LaunchOptions, host: Host, reporter: Reporter): TestTarget {
  if (options.programs.length !== 1) throw new OptionError('test', 'program must name the one source that holds it');
  return reportingErrors(reporter, () => {
    const built = buildTests(options.programs[0], host.files, options);
    const target = launchTest(built, name, options, host, reporter);
    const { flaws } = target.checks;
    if (flaws.length > 0) {
      throw new BuildError(flaws.map((flaw) => ({ ...flaw, column: 1, endColumn: 1, severity: 'error' })));
    }
    reporter.built(built.program.warnings);
    return target;
  });
}

function keepProfile(target: ProfiledTarget, save: (profile: Profile) => void): void {
  let savedCycles: number | undefined;
  const profiler = target.startProfiler(() => {
    if (profiler.cycles === savedCycles) return;
    try {
      save(profiler.profile());
      savedCycles = profiler.cycles;
    } catch (error) {
      target.geneve.messages.warn(`The profile was not saved: ${messageOf(error)}`);
    }
  });
}
