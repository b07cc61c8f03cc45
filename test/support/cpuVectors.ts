import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** The cases that test/recordings/hardware/cpu/README.md describes. */
export const cpuVectors = gunzipSync(readFileSync('test/recordings/hardware/cpu/vectors.jsonl.gz'))
  .toString()
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
