import { resolve } from 'pathe';
import { counted } from '../../common/counted';
import { printable } from '../../geneve/storage/bytes';
import { ImageMedium } from '../../geneve/storage/drives/imageMedium';
import { checkVolume } from '../../geneve/storage/fileSystem/check';
import { layoutOf } from '../../geneve/storage/fileSystem/layoutOf';
import { nodeFiles } from '../../host/nodeFiles';
import { naming } from './openDisk';

export function check(path: string): void {
  const { disk } = new ImageMedium(nodeFiles, resolve(path));
  const layout = naming(path, () => layoutOf(disk));
  const { problems, uses } = naming(path, () => checkVolume(layout));
  if (problems.length > 0) {
    throw new Error(
      [`${path}: ${counted(problems.length, 'problem')}`, ...problems.map(({ text }) => `  ${text}`)].join('\n'),
    );
  }
  const files = new Set(uses.filter(({ kind }) => kind === 'descriptor').map(({ owner }) => owner)).size;
  const volume = `${layout.kind} ${printable(layout.root().name)} (${disk.image.format})`;
  process.stdout.write(
    `${path}: no problems; ${volume}, ${counted(files, 'file')}, ${layout.map.freeSectors()} of ${layout.totalSectors} sectors free\n`,
  );
}
