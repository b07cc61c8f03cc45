import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { decodeTiFile } from '../../src/geneve/storage/files/fileContainers';
import { programBytes } from '../../src/geneve/storage/files/tiFile';
import { nodeFiles } from '../../src/host/nodeFiles';
import { undoLastRun } from '../../src/host/undo/undoLastRun';
import { DeviceSession } from '../support/deviceSession';
import { floppyImage } from '../support/disks';
import { tempFolder } from '../support/tempFolder';

/** Each kill costs a start of Node. */
const KILLS = Number(process.env.GENEVE_KILLS ?? 5);
const SIZE = 0x1000;

/** For ever: fills a buffer with the next letter, and writes it to a folder as text and as a program, and to an image. */
const WRITER = `
BUF    EQU  >0800
       LWPI >F000
AGAIN  LI   R4,'AA'
NEXT   LI   R1,BUF
FILL   MOV  R4,*R1+
       CI   R1,BUF+${SIZE}
       JL   FILL
       LI   R0,FILE
       XOP  @EIGHT,0
       LI   R0,IMAGE
       XOP  @EIGHT,0
       LI   R0,TEXT
       SB   *R0,*R0
       XOP  @EIGHT,0
       MOVB @WRITE,*R0
       LI   R5,20
LINE   XOP  @EIGHT,0
       DEC  R5
       JNE  LINE
       MOVB @CLOSE,*R0
       XOP  @EIGHT,0
       AI   R4,>0101
       CI   R4,'ZZ'
       JL   NEXT
       JMP  AGAIN
EIGHT  DATA 8
FILE   DATA >0600,0,BUF,0,0,0,${SIZE},6
       TEXT 'DSK1.P'
IMAGE  DATA >0600,0,BUF,0,0,0,${SIZE},6
       TEXT 'DSK2.P'
TEXT   DATA >0012,0,BUF,0,80,0,80,6
       TEXT 'DSK1.T'
WRITE  BYTE 3
CLOSE  BYTE 1
       END`;

const isOneLetter = (bytes) => bytes.length === SIZE && bytes.every((byte) => byte === bytes[0]);

test(
  `killing a writing program at ${KILLS} random moments leaves each host file whole, old or new`,
  { timeout: 60_000 + KILLS * 10_000 },
  async () => {
    const root = tempFolder({ 'writer.a99': WRITER, 'files/T': 'old\n', 'w.dsk': floppyImage('dshd80') });
    const [folder, image, cli] = [`${root}/files`, `${root}/w.dsk`, `${root}/cli.js`];
    buildSync({ entryPoints: ['src/cli/main.ts'], bundle: true, platform: 'node', outfile: cli, logLevel: 'error' });

    const delays = fc.sample(fc.noBias(fc.oneof(fc.nat(10), fc.nat(400))), { seed: 9640, numRuns: KILLS });
    for (const [n, delay] of delays.entries()) {
      const before = readFileSync(`${folder}/T`, 'utf8');
      const child = spawn(process.execPath, [
        cli,
        'run',
        `${root}/writer.a99`,
        '--mount',
        `DSK1=${folder}`,
        '--mount',
        `DSK2=${image}`,
      ]);
      const exit = once(child, 'exit');
      // Counted from a sign of writing, so that many kills fall within the writing of a file.
      const watcher = watch(n % 2 === 0 ? folder : root);
      await Promise.race([once(watcher, 'change'), exit]);
      watcher.close();
      await setTimeout(delay);
      child.kill('SIGKILL');
      expect(await exit).toEqual([null, 'SIGKILL']);

      const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
      expect(['T', 'P,T']).toContain(names.sort().join());
      const text = readFileSync(`${folder}/T`, 'utf8');
      expect(['old\n', `${text[0].repeat(80)}\n`.repeat(20)]).toContain(text);
      if (names.includes('P')) expect(isOneLetter(programBytes(decodeTiFile(readFileSync(`${folder}/P`))))).toBe(true);
      const session = new DeviceSession(nodeFiles, { DSK2: image });
      expect(session.problems('DSK2')).toEqual([]);
      if (session.catalog('DSK2.').length > 0) expect(isOneLetter(session.load('DSK2.P'))).toBe(true);

      if (text === before) continue;
      undoLastRun(`${folder}/T`);
      expect(readFileSync(`${folder}/T`, 'utf8')).toBe(before);
    }
  },
);
