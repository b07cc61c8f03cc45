import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { nodeFiles } from '../../src/host/nodeFiles';
import { MODES } from '../support/deviceSession';
import { floppyImage, treeOf } from '../support/disks';
import { run } from '../support/hostRun';
import { tempFolder } from '../support/tempFolder';

describe('links', () => {
  test('that lead out of a folder are neither seen nor written through', () => {
    const folder = tempFolder({ '../outside/SECRET': 'secret\n' });
    symlinkSync('../outside/SECRET', `${folder}/FILE`);
    symlinkSync('../outside', `${folder}/DIR`);
    symlinkSync('../outside/NONE', `${folder}/DANGLING`);
    symlinkSync('LOOP', `${folder}/LOOP`);
    const problems = run({ HDS1: folder }, (session) => {
      expect(session.catalog('HDS1.')).toEqual([]);
      expect(
        ['FILE', 'DIR.SECRET'].map((name) => session.call('OPEN', `HDS1.${name}`, { mode: MODES.input }).error),
      ).toEqual([0xe0, 0xe0]);
      session.must('SAVE', 'HDS1.DIR.');
      for (const name of ['FILE', 'DANGLING', 'DIR.SECRET']) session.writeLines(`HDS1.${name}`, ['ours']);
    });
    expect([problems, Object.values(treeOf(nodeFiles, `${folder}/../outside`))]).toEqual([[], ['secret\n']]);
  });

  test('within a folder, or to an image, stay links, and the file keeps its permissions', () => {
    const folder = tempFolder({ 'real/text': 'old\n', 'real/w.dsk': floppyImage('sssd') });
    chmodSync(`${folder}/real/text`, 0o600);
    symlinkSync('real/text', `${folder}/A`);
    symlinkSync('real/w.dsk', `${folder}/w.dsk`);
    run({ DSK1: folder, DSK2: `${folder}/w.dsk` }, (session) =>
      ['DSK1.A', 'DSK2.A'].forEach((name) => session.writeLines(name, ['new'])),
    );
    expect(['A', 'w.dsk'].map((name) => lstatSync(`${folder}/${name}`).isSymbolicLink())).toEqual([true, true]);
    expect([readFileSync(`${folder}/real/text`, 'utf8'), statSync(`${folder}/real/text`).mode & 0o777]).toEqual([
      'new\n',
      0o600,
    ]);
  });

  test('that appear during the run are not followed', () => {
    const folder = tempFolder({ '../outside/KEEP': '' });
    mkdirSync(`${folder}/SUB`);
    const problems = run({ HDS1: folder }, (session) => {
      session.writeLines('HDS1.SUB.A', ['ours']);
      nodeFiles.remove(`${folder}/SUB`);
      symlinkSync('../outside', `${folder}/SUB`);
    });
    expect([problems, readdirSync(`${folder}/../outside`)]).toEqual([
      [expect.stringContaining('changed by something else')],
      ['KEEP'],
    ]);
  });
});
