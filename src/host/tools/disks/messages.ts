// What passes between the extension and the page of a sector map.
import type { SectorUse } from '../../../geneve/storage/fileSystem/check';
import type { Extent } from '../../../geneve/storage/fileSystem/layout';

export interface MappedFile {
  /** As in SectorUse. */
  owner: string;
  /** The names that lead to it in the image's folder. */
  path: string[];
  type: string;
  sectors: number;
}

export interface SectorMap {
  /** The image's real path. */
  image: string;
  label: string;
  /** `floppy, sector dump` */
  kind: string;
  total: number;
  free: number;
  uses: SectorUse[];
  /** What the allocation map marks as used. */
  allocated: Extent[];
  files: MappedFile[];
  problems: string[];
}

export type ToSectorPage =
  | { kind: 'map'; map: SectorMap }
  | { kind: 'unreadable'; reason: string }
  | { kind: 'call'; call: string | undefined; sectors: { sector: number; written: boolean }[] }
  /** No bytes if it cannot be read. */
  | { kind: 'sector'; sector: number; bytes: number[] };

export type FromSectorPage =
  { kind: 'ready' | 'openFolder' | 'undo' } | { kind: 'sector'; sector: number } | { kind: 'openFile'; path: string[] };
