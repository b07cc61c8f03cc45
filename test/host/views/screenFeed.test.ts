import { decode } from 'fast-png';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RGB } from '../../../src/geneve/machine/vdp/colours';
import { KeyMapper } from '../../../webview/screen/keyMapper';
import { ECHO, TYPED } from '../../support/viewPrograms';
import { coloursOf, ViewSession } from '../../support/viewSession';

const key = (name, down) => ({ kind: 'control', control: { device: 'keyboard', name }, down });
const tap = (name) => [key(name, true), key(name, false)];
const options = (muted) => ({ kind: 'options', options: { muted, mouse: false, joystick: undefined } });
const held = (session) => session.machine.keyboard.save().held;
const pictures = (page) => page.all('frame').flatMap(({ picture }) => picture ?? []);

/** Without an OS: gives the backdrop its next colour, again and again. */
const FLASH = `
START  AI   R1,>0100
       MOVB R1,@>F102
       MOVB @SEVEN,@>F102
SHOWN  JMP  START
SEVEN  BYTE >87
       END  START
`;

describe('the picture', () => {
  it('follows every step, forwards and back', async () => {
    const session = await ViewSession.launch(FLASH, { bare: true });
    const page = session.open('screen');
    const border = () => pictures(page).at(-1).border;
    await session.runTo('MOVB @SEVEN', { condition: 'R1 == >0400' });
    // The data book's colours 3 and 4.
    expect(border()).toBe(0o373);
    await session.move('next');
    expect(border()).toBe(0o117);
    await session.move('stepBack');
    expect(border()).toBe(0o373);
  });

  it('waits for a slow page, and still ends on the last picture', async () => {
    const session = await ViewSession.launch(FLASH, { bare: true });
    const page = session.open('screen');
    await session.move('next');
    page.acknowledges = false;
    page.messages.length = 0;
    for (let colour = 1; colour <= 8; colour++) await session.runTo('SHOWN');
    expect(page.messages).toHaveLength(3);
    page.send({ kind: 'seen' });
    expect(pictures(page).at(-1).border).toBe(0o711);
  });

  it('shows a split screen as MAME does, while running and when paused', async () => {
    const scene = 'test/recordings/hardware/devices/split';
    const session = await ViewSession.launch('', { program: resolve(`${scene}.a99`), bare: true });
    const page = session.open('screen');
    await session.runFor(0.5);
    page.send({ kind: 'speed', speed: 2 });
    await session.runFor(0.1);
    const rgb = [...coloursOf(pictures(page).at(-1))].flatMap((colour) =>
      [16, 8, 0].map((by) => (RGB[colour] >> by) & 255),
    );
    expect(Buffer.from(rgb).equals(Buffer.from(decode(readFileSync(`${scene}.png`)).data))).toBe(true);
  });

  it('is neither filmed nor sent while the page is hidden', async () => {
    const session = await ViewSession.launch(FLASH, { bare: true, speed: 2 });
    const page = session.open('screen');
    await session.ask('continue');
    await session.until(() => session.machine.vdp.filming);
    page.send({ kind: 'hidden' });
    page.messages.length = 0;
    expect(session.machine.vdp.filming).toBe(false);
    await session.runFor(0.1);
    expect(page.messages).toEqual([]);
  });

  it('is saved with doubled rows in an 80-column mode, also after the end', async () => {
    const session = await ViewSession.launch(readFileSync('examples/hello.a99', 'utf8'));
    await session.move('continue');
    session.send('worker', 'screenshot');
    const { width, height, data } = decode(session.notices.at(-1).png);
    expect([width, height]).toEqual([512, 384]);
    const row = (y) => data.slice(y * 512 * 3, (y + 1) * 512 * 3);
    expect(row(1)).toEqual(row(0));
    expect(row(2)).not.toEqual(row(1));
    expect(session.open('screen').last('status').status.state).toBe('ended');
  });
});

describe('the sound', () => {
  // Period 254 is 440.4 Hz.
  const TONE = ['>8E', '>0F', '>90'].map((byte) => ` LI R1,${byte}00\n MOVB R1,@>F120\n`).join('') + ' JMP $\n END\n';

  it('has the pitch of the tone, until it is muted', async () => {
    const session = await ViewSession.launch(TONE, { bare: true, speed: 1 });
    const page = session.open('screen').send(options(false));
    const samples = () => page.all('frame').flatMap(({ sound }) => [...(sound ?? [])]);
    await session.runUntil(() => page.all('frame').length > 12);
    const heard = samples();
    const rises = heard.filter((sample, i) => sample > 0 && heard[i - 1] <= 0).length;
    expect(Math.abs(rises - (440.4 * heard.length) / 44_100)).toBeLessThan(2);
    expect(rises).toBeGreaterThan(50);

    page.send(options(true));
    await session.runFor(0.1);
    expect(samples()).toHaveLength(heard.length);
  });
});

describe('the keyboard', () => {
  function type(page, text) {
    const mapper = new KeyMapper((control, down) => page.send({ kind: 'control', control, down }));
    for (const character of text) {
      mapper.press({ code: character === ' ' ? 'Space' : 'Any', key: character, getModifierState: () => false });
      mapper.release(character === ' ' ? 'Space' : 'Any');
    }
  }

  it('loses none of 200 characters typed at once, while running and again while paused', async () => {
    const session = await ViewSession.launch(ECHO);
    const page = session.open('screen');
    for (const times of [1, 2]) {
      if (times === 1) await session.ask('continue');
      type(page, TYPED);
      await session.runUntil(() => session.output.length >= 200 * times);
      expect(session.output).toBe(TYPED.repeat(times));
    }
    await session.runFor(0.2);
    expect(held(session)).toEqual([]);
  });

  it("repeats a key only as the host does, however fast the Geneve's time runs", async () => {
    const session = await ViewSession.launch(ECHO);
    const page = session.open('screen').send(key('KeyA', true));
    await session.runFor(2);
    expect(session.output).toBe('a');
    await session.ask('continue');
    page.send(key('KeyA', true));
    await session.runFor(0.1);
    expect(session.output).toBe('aa');
  });

  it('holds a tap long enough for a program that looks only now and then', async () => {
    const session = await ViewSession.launch(ECHO);
    session.open('screen').send(...tap('KeyA'));
    await session.runTo('ECHOED');
    expect(held(session)).toEqual(['KeyA']);
    await session.runFor(0.2);
    expect(held(session)).toEqual([]);
  });

  it('lets go of everything when the page is hidden', async () => {
    const session = await ViewSession.launch(ECHO);
    const page = session.open('screen').send(key('ShiftLeft', true), key('KeyA', true));
    await session.runFor(0.1);
    page.send({ kind: 'hidden' });
    expect([session.output, held(session)]).toEqual(['A', []]);
  });

  it('pastes text as it stands, and nothing of a text that it cannot type', async () => {
    const session = await ViewSession.launch(ECHO);
    const page = session.open('screen').send(key('ControlLeft', true));
    page.send({ kind: 'paste', text: 'no é' }, { kind: 'paste', text: 'x'.repeat(20_001) });
    expect(session.notices.filter(({ kind }) => kind === 'problem').map(({ text }) => text)).toEqual([
      expect.stringContaining('no key for "é"'),
      expect.stringContaining('20001 characters'),
    ]);
    page.send({ kind: 'paste', text: 'c:\\r{F1}' });
    await session.runFor(0.5);
    expect(session.output).toBe('c:\\r{F1}');
  });
});

describe('in the past', () => {
  const OTHERS = [
    { device: 'mouse', name: 'left' },
    { device: 2, name: 'fire' },
  ];
  const others = (down) => OTHERS.map((control) => ({ kind: 'control', control, down }));
  const down = ({ machine }) => [
    ...machine.keyboard.save().held,
    machine.mouse.isDown('left'),
    ...machine.joysticks.get(2),
  ];

  /** A, the left button and fire are down at the moment that it stands at. Their release and a B lie ahead. */
  async function goBack() {
    const session = await ViewSession.launch(ECHO);
    const page = session.open('screen').send(...others(true), key('KeyA', true));
    await session.runFor(0.3);
    page.send(...others(false), key('KeyA', false), ...tap('KeyB'));
    await session.runFor(0.3);
    const horizon = session.target.cycles;
    await session.runTo('ECHOED', { condition: 'R9 == 1', command: 'reverseContinue' });
    expect([session.output, down(session)]).toEqual(['ab', ['KeyA', true, 'fire']]);
    return { session, page, horizon };
  }

  it('ignores keys and the mouse while paused, and keeps the future', async () => {
    const { session, page, horizon } = await goBack();
    expect(page.last('status').status).toMatchObject({ state: 'paused', inPast: true });
    page.send(...tap('KeyX'), ...others(true), { kind: 'mouseMoved', dx: 5, dy: 5 }, { kind: 'paste', text: 'x' });
    expect(session.notices.at(-1).text).toContain('paused in the past');
    await session.runUntil(() => session.target.cycles > horizon);
    expect(session.output).toBe('abb');
    expect(down(session)).toEqual([false]);
  });

  it('keeps the future for a modifier or a move of the mouse while replaying', async () => {
    const { session, page, horizon } = await goBack();
    await session.ask('continue');
    page.send(...tap('AltLeft'), { kind: 'mouseMoved', dx: 5, dy: 5 });
    await session.runUntil(() => session.target.cycles > horizon);
    expect(session.output).toBe('abb');
  });

  it.each([
    ['a key takes over', (session, page) => session.ask('continue').then(() => page.send(...tap('KeyZ'))), 'abz'],
    ['a register is edited', (session) => session.ask('setExpression', { expression: 'R5', value: '1' }), 'ab'],
    ['the future is discarded', (_, page) => page.send({ kind: 'discardFuture' }), 'ab'],
  ])('leaves nothing down when %s', async (_, change, output) => {
    const { session, page, horizon } = await goBack();
    await change(session, page);
    await session.runFor(0.1);
    await session.runUntil(() => session.target.cycles > horizon);
    expect([session.output, down(session)]).toEqual([output, [false]]);
    expect(page.last('status').status.inPast).toBe(false);
  });

  it('lets go of a key whose release came while nothing was taken', async () => {
    const session = await ViewSession.launch(ECHO);
    const page = session.open('screen').send(key('KeyA', true));
    await session.runTo('ECHOED');
    await session.move('stepBack');
    page.send(key('KeyA', false));
    await session.runFor(0.2);
    expect(held(session)).toEqual([]);
  });
});

it('moves the mouse by the sum of what the page reports', async () => {
  const session = await ViewSession.launch(' JMP $\n END\n', { bare: true });
  await session.ask('continue');
  session.open('screen').send({ kind: 'mouseMoved', dx: 5, dy: -2 }, { kind: 'mouseMoved', dx: 4, dy: -1 });
  await session.runFor(0.1);
  expect(session.machine.mouse.save()).toMatchObject({ x: 9, y: -3 });
});
