import { resolve } from 'pathe';
import type { AssemblyOptions } from '../../geneve/assembler/assemble';
import { DIALECT_NAMES } from '../../geneve/assembler/dialects';

export type Settings = Required<Pick<AssemblyOptions, 'dialect' | 'includeFolders' | 'defines'>>;

export interface Folder {
  path: string;
  settings: Settings;
}

const fieldsOf = (value: unknown): Record<string, unknown> => (typeof value === 'object' ? { ...value } : {});

/** The `geneve` section of the editor's settings. What is missing or of the wrong type gets its default. */
export function readSettings(section: unknown, folder: string): Settings {
  const { dialect, includeFolders, defines } = fieldsOf(section);
  const folders: unknown[] = Array.isArray(includeFolders) ? includeFolders : [];
  const values = Object.entries(fieldsOf(defines));
  return {
    dialect: DIALECT_NAMES.find((name) => name === dialect) ?? 'auto',
    includeFolders: folders.filter((each) => typeof each === 'string').map((each) => resolve(folder, each)),
    defines: Object.fromEntries(values.filter((entry): entry is [string, number] => typeof entry[1] === 'number')),
  };
}
