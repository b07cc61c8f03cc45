import { join } from 'node:path';
import * as vscode from 'vscode';
import { SECTOR_SIZE } from '../../../geneve/storage/bytes';
import {
  FLOPPY_GEOMETRIES,
  floppySectors,
  LARGEST_HARD_DISK_MB,
  USUAL_FLOPPY,
  USUAL_HARD_DISK_MB,
} from '../../../geneve/storage/fileSystem/blankDisks';
import type { DiskSize } from '../../../host/newImage';

const TITLE = 'New Disk Image';

interface Choice extends vscode.QuickPickItem {
  size: DiskSize;
  suggestedName: string;
}

const FLOPPIES = Object.entries(FLOPPY_GEOMETRIES).map(([name, size]): Choice => ({
  label: name.toUpperCase(),
  description: `floppy, ${(floppySectors(size) * SECTOR_SIZE) / 1024} KB`,
  size,
  suggestedName: 'new.dsk',
}));

const HARD_DISKS = [USUAL_HARD_DISK_MB, 20, 40, 80, LARGEST_HARD_DISK_MB].map((size): Choice => ({
  label: `${size} MB`,
  description: 'hard disk; name it .hd or .chd for MAME, or .hdd for plain sectors',
  size,
  suggestedName: 'new.hd',
}));

/** The usual floppy comes first, so that Enter takes it. */
const isUsual = ({ size }: Choice) => size === USUAL_FLOPPY;
const CHOICES = [...FLOPPIES.filter(isUsual), ...FLOPPIES.filter((each) => !isUsual(each)), ...HARD_DISKS];

export async function askForNewImage(folder: string): Promise<{ image: vscode.Uri; size: DiskSize } | undefined> {
  const { window } = vscode;
  const choice = await window.showQuickPick(CHOICES, { title: TITLE, matchOnDescription: true });
  if (!choice) return undefined;
  const defaultUri = vscode.Uri.file(join(folder, choice.suggestedName));
  const image = await window.showSaveDialog({ title: TITLE, defaultUri });
  return image && { image, size: choice.size };
}
