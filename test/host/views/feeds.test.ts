import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { programFile } from '../../../src/geneve/storage/files/tiFile';
import { floppyImage } from '../../support/disks';
import { ViewSession } from '../../support/viewSession';

const TABS = ['picture', 'registers', 'palette', 'patterns', 'names', 'sprites', 'pages'];

it('looking with every view changes nothing', async () => {
  const states = [];
  for (const looking of [false, true]) {
    const session = await ViewSession.launch(readFileSync('examples/meteors.a99', 'utf8'), { keys: '  ' });
    if (looking) {
      session.open('screen').send({ kind: 'speed', speed: 2 }, { kind: 'options', options: { muted: false } });
      session.open('calls').send({ kind: 'window', first: undefined, count: 30 });
      session.open('memory');
      const video = session.open('video');
      let turn = 0;
      session.on('screen', () =>
        video.send(
          { kind: 'tab', tab: TABS[turn++ % TABS.length] },
          { kind: 'point', point: { figure: 0, x: 0, y: 0 } },
        ),
      );
    }
    await session.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'video.*', condition: 'cycles > 7000000' }] });
    await session.move('continue');
    expect(session.notices.filter(({ kind }) => kind === 'problem')).toEqual([]);
    states.push(JSON.stringify(session.machine.save()));
  }
  expect(states[0] === states[1]).toBe(true);
});

it("the memory map follows a task's pages and windows, forwards and back", async () => {
  const session = await ViewSession.launch(`
       LI   R0,1
       LI   R1,2
       LI   R2,1
       CLR  R3
       XOP  @MEMORY,0
       LI   R0,3
       LI   R1,2
       LI   R2,5
       XOP  @MEMORY,0
DONE   BLWP @0
MEMORY DATA 7
       END`);
  const page = session.open('memory');
  const owned = () =>
    page
      .last('map')
      .pages.flatMap(({ taskPage }) => taskPage ?? [])
      .sort();
  expect(owned()).toEqual([0]);
  await session.runTo('DONE');
  const { windows, pages, owners } = page.last('map');
  expect(owned()).toEqual([0, 1, 2]);
  expect(windows.map((window) => pages[window.page].taskPage ?? -1)).toEqual([0, -1, -1, -1, -1, 2, -1, -1]);
  expect(windows[0].marks).toEqual(['PC']);
  expect(owners[pages[windows[5].page].owner].name).toBe('main.a99 (task 1)');
  expect(owners[pages[windows[7].page].owner]).toEqual({ name: 'GeneveOS', isSystem: true });
  expect([0x3f, 0x40, 0xb8, 0xe8, 0xf0].map((n) => pages[n].kind)).toEqual([
    'DRAM',
    'nothing',
    'expansion box',
    'SRAM',
    'EPROM',
  ]);
  await session.move('stepBack');
  expect(page.last('map').windows[5].page).toBe(0xff);
});

it('the extension hears which sectors of which image the last device call touched', async () => {
  const session = await ViewSession.launch(readFileSync('examples/notes.a99', 'utf8'), {
    files: { 'work.dsk': floppyImage() },
    mounts: { DSK1: 'work.dsk' },
  });
  const last = () => session.notices.findLast(({ kind }) => kind === 'sectors');
  await session.runTo('nothing else tells');
  expect(last().call).toBe('OPEN DSK1.NOTES');
  // Sector 1 is the list of files.
  const path = join(session.folder, 'work.dsk');
  expect(last().sectors).toContainEqual({ path, device: 'DSK1', sector: 1, written: true });
  await session.move('stepBack');
  expect(last()).toMatchObject({ call: undefined, sectors: [] });
});

it('it hears of them while a program does nothing but read, and not of a call that has been gone back into', async () => {
  const session = await ViewSession.launch(
    `
START  LI   R0,PAB
AGAIN  XOP  @DEVICE,0
LOADED JMP  AGAIN
DEVICE DATA 8
PAB    DATA >0500,0,BUFFER,0,0,0,3000,9
       TEXT 'DSK1.GAME'
BUFFER BSS  3000
       END`,
    {
      files: { 'work.dsk': floppyImage('sssd', [programFile('GAME', new Uint8Array(3000))]) },
      mounts: { DSK1: 'work.dsk' },
    },
  );
  const last = () => session.notices.findLast(({ kind }) => kind === 'sectors');
  await session.runTo('AGAIN  XOP');
  await session.move('stepIn');
  await session.move('stepOut');
  expect(last().call).toBe('LOAD DSK1.GAME');
  await session.move('stepBack');
  expect(last()).toMatchObject({ call: undefined, sectors: [] });

  await session.move('stepOut');
  session.notices.length = 0;
  await session.runFor(0.2);
  // A floppy's first file starts at sector 34.
  expect(last().sectors).toContainEqual(expect.objectContaining({ sector: 34, written: false }));
});
