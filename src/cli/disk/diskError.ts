/** A refusal that concerns a disk's content. `readDisk` and `changeDisk` put the disk's path before it. */
export class DiskError extends Error {}
