import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { floppyImage } from '../../../../support/disks';
import { describeWithMdos, runOnMdos } from '../../../../support/mdos';

const PROBES = 'test/recordings/mdos/probes';
const NAMES = readdirSync(PROBES).flatMap((name) => /^(.*)\.a99$/.exec(name)?.[1] ?? []);

const compared = (log) =>
  log
    .trimEnd()
    .split('\n')
    .filter((line) => !line.startsWith('~'))
    .map((line) => line.trimEnd());

describeWithMdos('the probes on real MDOS', () => {
  test.each(NAMES)('%s gives the log that MAME gave with a CorComp controller', async (name) => {
    const { files } = await runOnMdos(
      {
        program: '/probe.a99',
        args: 'alpha  "Beta 2",/x',
        mounts: { DSK1: '/work.dsk', DSK2: '/logs' },
      },
      { '/probe.a99': readFileSync(`${PROBES}/${name}.a99`), '/work.dsk': floppyImage(), '/logs/': '' },
    );
    expect(compared(files.text('/logs/LOG'))).toEqual(compared(readFileSync(`${PROBES}/${name}.log`, 'latin1')));
  });
});
