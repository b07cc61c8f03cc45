import { childOf, parentOf } from '../hostPaths';

/** Where the run has put folders, as far as that differs from the start. */
export class FolderPlaces {
  /** By id: the host's name for it, or undefined if it has been removed. */
  readonly hostNames = new Map<string, string | undefined>();

  /** The present path of the folder or file with this id. */
  locate(id: string): string {
    const parent = parentOf(id);
    if (parent === undefined || this.hostNames.size === 0) return id;
    const [above, hostName] = [this.locate(parent), this.hostNames.get(id)];
    return above === parent && hostName === undefined
      ? id
      : childOf(above, hostName ?? id.slice(id.lastIndexOf('/') + 1));
  }
}
