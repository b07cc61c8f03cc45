import { Command } from 'commander';
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { addDiskCommand } from '../../src/cli/diskCommand';
import { encodeTiFile } from '../../src/geneve/storage/files/fileContainers';
import { programFile } from '../../src/geneve/storage/files/tiFile';
import { nodeFiles } from '../../src/host/nodeFiles';
import { DeviceSession, MODES, pattern } from '../support/deviceSession';
import { floppyImage } from '../support/disks';
import { tempFolder } from '../support/tempFolder';

const PUBLIC = '../shared/public-disks';
const XDM99 = `${process.env.GENEVE_PEERS}/xdt99/xdm99.py`;

/** Runs `geneve disk` in this process. */
function runDisk(...args) {
  const [written, warned] = [[], []];
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation((data) => written.push(Buffer.from(data))),
    vi.spyOn(process.stderr, 'write').mockImplementation((text) => warned.push(text)),
  ];
  try {
    const geneve = new Command().exitOverride();
    addDiskCommand(geneve);
    geneve.parse(['disk', ...args], { from: 'user' });
    return { stdout: Buffer.concat(written), stderr: warned.join('') };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

const disk = (...args) => runDisk(...args).stdout;
const listing = (...args) => JSON.parse(disk('ls', ...args, '--json').toString());

describe.each([['w.dsk'], ['w.dsk', '--size', 'dshd80'], ['w.raw', '--size', '1M'], ['w.chd', '--size', '40M']])(
  '%s %s %s',
  (name, ...size) => {
    test('takes files, gives them back, and forgets them', () => {
      const folder = tempFolder({ 'notes.txt': 'café\r\ntwo\r\n', game: pattern(600) });
      const image = `${folder}/${name}`;
      disk('new', image, ...size);
      disk('put', image, `${folder}/notes.txt`, `${folder}/game`);
      disk('put', image, `${folder}/notes.txt`, '--name', 'SUB.FIX', '--type', 'DIS/FIX 6');
      expect(listing(image, '-r')).toMatchObject([
        { name: 'GAME', type: 'PROGRAM', protected: false },
        { name: 'NOTES', type: 'DIS/VAR 80', protected: false },
        { name: 'SUB', type: 'DIR' },
        { name: 'SUB.FIX', type: 'DIS/FIX 6' },
      ]);
      expect(disk('get', image, 'notes').toString()).toBe('café\ntwo\n');
      expect(disk('get', image, 'SUB.FIX', '--as', 'records').toString('latin1')).toBe('\x06café  \x06two   ');
      disk('get', image, 'GAME', '-o', `${folder}/copy.tfi`);
      expect(disk('get', `${folder}/copy.tfi`, '--as', 'records').equals(pattern(600))).toBe(true);
      disk('rm', image, 'GAME', 'SUB.FIX', 'SUB');
      expect(listing(image).map((row) => row.name)).toEqual(['NOTES']);
      expect(disk('check', image).toString()).toContain('no problems');
    });
  },
);

test('ls counts the descriptor among the sectors, and shows a name as text', () => {
  const image = `${tempFolder({ 'w.dsk': floppyImage('sssd', [programFile('A\x1b[2J', pattern(600))]) })}/w.dsk`;
  expect(listing(image)).toEqual([{ name: 'A\x1b[2J', type: 'PROGRAM', sectors: 4, protected: false }]);
  expect(disk('ls', image).toString()).toMatch(/^WORK: 360 sectors, 354 free\nA\\x1b\[2J +4 +PROGRAM +600 bytes\n$/);
});

test('names match in any letter case, unless that leaves a doubt', () => {
  const files = ['Abc', 'abc', 'GAME'].map((name) => programFile(name, pattern(1)));
  const folder = tempFolder({ 'w.dsk': floppyImage('sssd', files), A: 'one\n' });
  const image = `${folder}/w.dsk`;
  expect(() => disk('rm', image, 'ABC')).toThrow('ABC could be Abc or abc');
  disk('rm', image, 'abc', 'game');
  disk('put', image, `${folder}/A`, '--directory', 'SUB');
  disk('put', image, `${folder}/A`, '--name', 'sub.B');
  expect(listing(image, '-r').map(({ name }) => name)).toEqual(['Abc', 'SUB', 'SUB.A', 'SUB.B']);
});

test("rm does not take A.B on a floppy for the root's directory B, as MDOS would", () => {
  const folder = tempFolder({ 'w.dsk': floppyImage('sssd'), F: 'one\n' });
  for (const directory of ['A', 'B']) disk('put', `${folder}/w.dsk`, `${folder}/F`, '--directory', directory);
  expect(() => disk('rm', `${folder}/w.dsk`, 'A.B.F')).toThrow('there is no directory A.B');
});

test.each(['PROGRAM', 'DF128'])('put --type %s does not take a header for data unnoticed', (type) => {
  const game = programFile('GAME', pattern(9));
  const folder = tempFolder({ 'w.dsk': floppyImage('sssd'), A: encodeTiFile(game), B: encodeTiFile(game, 'v9t9') });
  const put = (name) => runDisk('put', `${folder}/w.dsk`, `${folder}/${name}`, '--type', type);
  expect(() => put('A')).toThrow('its header gives its type');
  expect(put('B').stderr).toContain('looks like a v9t9 file');
});

test('put and get warn where a text does not come through as it was', () => {
  const folder = tempFolder({ 'w.dsk': floppyImage('sssd'), LONG: 'too long\n5 €\n', ODD: '\x03a\nb' });
  const image = `${folder}/w.dsk`;
  expect(runDisk('put', image, `${folder}/LONG`, '--type', 'DF4').stderr).toMatch(
    /line 1 has 8 characters.* DIS\/FIX 4 .*several records\n.*line 2 has €.*became \?/,
  );
  disk('put', image, `${folder}/ODD`, '--type', 'DV80', '--records');
  expect(runDisk('get', image, 'ODD').stderr).toContain('ODD has line ends within its records');
  expect(runDisk('get', image, 'LONG').stderr).toBe('');
});

test('undo takes back one command after the other', () => {
  const folder = tempFolder({ A: 'one\n' });
  const image = `${folder}/w.dsk`;
  disk('new', image);
  disk('put', image, `${folder}/A`);
  const withFile = readFileSync(image);
  disk('new', image, '--force');
  disk('undo', image);
  expect(readFileSync(image).equals(withFile)).toBe(true);
  disk('undo', image);
  expect(listing(image)).toEqual([]);
  disk('undo', image);
  expect(() => disk('undo', image)).toThrow('w.dsk: no run to take back');
  expect(readdirSync(folder)).toEqual(['A']);
});

test.each([
  [['new', 'w.dsk'], 'w.dsk exists'],
  [['new', 'x.dtk'], '.dtk images are only read'],
  [['put', 'w.dsk', 'small', 'big'], 'BIG (401 sectors) cannot be stored: the disk is full; nothing was changed'],
  [['put', 'w.dsk', 'missing'], 'missing: no such file'],
  [['put', 'w.dsk', 'small', 'small.txt'], 'would both be SMALL'],
  [['put', 'w.dsk', 'small', '--name', 'ELEVEN_LONG'], 'cannot be a TI name'],
  [['put', 'w.dsk', 'small', '--name', 'A.B.C'], "a floppy's subdirectories hold no further ones"],
  [['put', 'w.dsk', 'small', '--name', 'LOCKED'], 'LOCKED is protected'],
  [['put', 'small', 'big'], 'small: too small for a disk image, at 4 bytes'],
  [['rm', 'w.dsk', 'LOCKED'], 'LOCKED is protected'],
  [['rm', 'w.dsk', 'NONE'], 'w.dsk: there is no file or directory NONE'],
  [['get', 'w.dsk', 'LOCKED', '--as', 'text'], 'LOCKED is PROGRAM, not text'],
  [['get', 'w.dsk', 'LOCKED', '-o', 'w.dsk'], 'is the image itself'],
  [['ls', 'none.dsk'], 'none.dsk: no such file'],
])('%j is refused, and changes nothing', (args, message) => {
  const game = programFile('LOCKED', pattern(9));
  const image = floppyImage('sssd', [{ ...game, header: { ...game.header, flags: 0x09 } }]);
  const folder = tempFolder({ 'w.dsk': image, small: 'one\n', 'small.txt': '', big: pattern(400 * 256) });
  expect(() =>
    disk(...args.map((arg, n) => (n > 0 && /^[a-z]/.test(arg) && arg !== 'text' ? `${folder}/${arg}` : arg))),
  ).toThrow(message);
  expect(readFileSync(`${folder}/w.dsk`).equals(image)).toBe(true);
});

describe('the public disks', () => {
  const skipWithout = ({ skip }) => skip(!existsSync(PUBLIC), `${PUBLIC} is not there`);

  test('read as expected.json says, also from HFE', (context) => {
    skipWithout(context);
    const folder = tempFolder();
    const expected = JSON.parse(readFileSync(`${PUBLIC}/expected.json`, 'utf8'));
    for (const [name, files] of Object.entries(expected)) {
      const packed = `${PUBLIC}/${name.replace('.dsk', '_dsk')}.hfe.gz`;
      const paths = [`${PUBLIC}/${name}`, ...(existsSync(packed) ? [`${folder}/${name}.hfe`] : [])];
      if (paths[1]) writeFileSync(paths[1], gunzipSync(readFileSync(packed)));
      for (const path of paths) {
        const read = listing(path).map(({ name, type }) => {
          const bytes = disk('get', path, name, '--as', 'records');
          let records = 0;
          for (let at = 0; at < bytes.length; at += 1 + bytes[at]) records++;
          const size = type === 'PROGRAM' ? { bytes: bytes.length } : { records };
          return [name, { type, ...size, sha256: createHash('sha256').update(bytes).digest('hex') }];
        });
        expect(Object.fromEntries(read), path).toEqual(files);
      }
    }
  });

  test('pass check, but for bad1.dsk, of which xdm99 says "Used sector 5 not allocated"', (context) => {
    skipWithout(context);
    for (const name of readdirSync(PUBLIC).filter((name) => name.endsWith('.dsk') && name !== 'bad1.dsk')) {
      disk('check', `${PUBLIC}/${name}`);
    }
    expect(() => disk('check', `${PUBLIC}/bad1.dsk`)).toThrow('is in sector 5, which the map marks as free');
  });
});

test.for(['sssd', 'dsdd', 'dssd80'])('xdm99 checks and reads a %s floppy that device calls wrote', (size, { skip }) => {
  skip(!existsSync(XDM99), 'GENEVE_PEERS does not name a folder with xdt99');
  const folder = tempFolder();
  const image = `${folder}/w.dsk`;
  disk('new', image, '--size', size);
  const session = new DeviceSession(nodeFiles, { DSK1: image });
  const lines = Array.from({ length: 40 }, (_, n) => `line ${n} `.repeat(n % 9));
  session.must('SAVE', 'DSK1.GAP', { data: pattern(700) });
  session.must('SAVE', 'DSK1.GAME', { data: pattern(3000) });
  session.must('DELETE', 'DSK1.GAP');
  session.writeLines('DSK1.NOTES', lines.slice(0, 30));
  session.writeLines('DSK1.NOTES', lines.slice(30), MODES.append);
  expect(session.drives.flush()).toEqual([]);

  const xdm99 = (...args) => spawnSync('python3', ['-B', XDM99, image, ...args]);
  const checked = xdm99('-C');
  expect([checked.status, `${checked.stderr}`]).toEqual([0, '']);
  expect(`${xdm99('-p', 'NOTES').stdout}`).toBe(`${lines.join('\n')}\n`);
  expect(xdm99('-p', 'GAME').stdout.equals(pattern(3000))).toBe(true);
});

test('chdman reads a CHD that we made, and we write to one that it made', ({ skip }) => {
  skip(spawnSync('chdman').error !== undefined, 'chdman is not installed');
  const folder = tempFolder({ game: pattern(9000) });
  const chdman = (...args) => execFileSync('chdman', args, { cwd: folder, stdio: 'ignore' });
  disk('new', `${folder}/ours.chd`, '--size', '1M');
  chdman('extracthd', '-i', 'ours.chd', '-o', 'blank.raw');
  chdman('createhd', '-i', 'blank.raw', '-o', 'theirs.chd', '-chs', '32,4,32', '-ss', '256', '-c', 'none');
  chdman('createhd', '-i', 'blank.raw', '-o', 'packed.chd', '-chs', '32,4,32', '-ss', '256', '-c', 'zlib');
  disk('put', `${folder}/theirs.chd`, `${folder}/game`);
  chdman('extracthd', '-i', 'theirs.chd', '-o', 'filled.raw');
  expect(disk('get', `${folder}/filled.raw`, 'GAME', '--as', 'records').equals(pattern(9000))).toBe(true);
  expect(() => disk('ls', `${folder}/packed.chd`)).toThrow('packed.chd: the CHD is compressed; convert it');
});
