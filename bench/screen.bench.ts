// The views as the user has them: the worker thread, the pages and a browser. Each figure has one to compare it with.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { ViewClient } from '../test/support/viewClient';
import { manyCalls } from '../test/support/viewPrograms';
import { openPage, startBrowser } from './support/pageHost';

const SECONDS = 5;
const STEPS = 40;
const SCREEN = { width: 760, height: 620 };
const PANEL = { width: 1200, height: 330 };

/** Fills the screen with noise, again and again, while it turns the palette: every frame is new from top to bottom. */
const drawing = (mode0) => `
START  LI   R1,SETUP
SEND   MOV  *R1+,R0
       JEQ  DRAW
       MOVB R0,@>F102
       SWPB R0
       MOVB R0,@>F102
       JMP  SEND
DRAW   AI   R2,>3B17
       SRC  R2,3
       MOVB R2,@>F100
       MOVB R2,@>F104
       JMP  DRAW
SETUP  DATA >${mode0}80,>4081,>1F82,>0A88,>8089,>008E,>0040,0
       END  START
`;

/** Sounds a tone, and prints one letter over another through the OS. A scroll would take several frames. */
const PRINTING = `
START  LI   R1,>8E90
       MOVB R1,@>F120
       SWPB R1
       MOVB R1,@>F120
PRINT  AI   R3,>0100
       ANDI R3,>1F00
       ORI  R3,>4000
       MOVB R3,@LETTER
       LI   R0,>27
       LI   R1,LETTER
       LI   R2,2
       XOP  @VIDEO,0
       JMP  PRINT
VIDEO  DATA 6
LETTER BYTE 0,13
       END  START
`;

const folder = mkdtempSync(join(tmpdir(), 'geneve-bench-'));
const percentile = (values, part) => values.toSorted((a, b) => a - b)[Math.floor(part * (values.length - 1))];
const spread = (values) => `${percentile(values, 0.5).toFixed(1)} ms (95%: ${percentile(values, 0.95).toFixed(1)})`;

/** Stops on entry. */
async function launch(source, attributes) {
  const program = join(folder, 'main.a99');
  writeFileSync(program, source);
  const worker = new Worker('./dist/worker.js');
  const client = new ViewClient((envelope) => worker.postMessage(envelope));
  worker.on('message', (envelope) => client.receive(envelope));
  await client.ask('initialize', { adapterID: 'geneve' });
  await client.ask('launch', { program, stopOnEntry: true, ...attributes });
  await client.move('configurationDone');
  return Object.assign(client, { program, end: () => worker.terminate() });
}

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** In the page: counts the pictures that are painted, and the browser's own frames. */
function countFrames(seconds) {
  const { prototype } = CanvasRenderingContext2D;
  const put = prototype.putImageData;
  let [painted, offered] = [0, 0];
  prototype.putImageData = function (...given) {
    painted++;
    put.apply(this, given);
  };
  const end = performance.now() + seconds * 1000;
  return new Promise((resolve) => {
    const count = () => {
      offered++;
      if (performance.now() < end) requestAnimationFrame(count);
      else resolve([painted / seconds, offered / seconds]);
    };
    requestAnimationFrame(count);
  });
}

async function frameRates(browser) {
  const programs = {
    'Graphic 4, 256 × 212': [drawing('06'), { bare: true }],
    'Graphic 6, 512 × 212': [drawing('0A'), { bare: true }],
    'Graphic 6 at speed max': [drawing('0A'), { bare: true, speed: 'max' }],
    '80 columns of text, with sound': [PRINTING, {}],
  };
  for (const [name, [source, attributes]] of Object.entries(programs)) {
    const client = await launch(source, attributes);
    const { page, close } = await openPage(browser, client, 'screen', SCREEN);
    const [, idle] = await page.evaluate(countFrames, 1);
    client.send('screen', { kind: 'options', options: { muted: false } });
    await client.ask('continue');
    await sleep(3000);
    const [painted] = await page.evaluate(countFrames, SECONDS);
    const ratio = (painted / idle).toFixed(2);
    console.log(`${name}: ${painted.toFixed(1)} pictures a second, ${ratio} of the idle page's ${idle} frames`);
    await close();
    await client.end();
  }
}

async function stepping(browser) {
  const medians = [];
  for (const shown of [false, true]) {
    const client = await launch(drawing('0A'), { bare: true, speed: 'max' });
    const view = shown && (await openPage(browser, client, 'screen', SCREEN));
    const [pauses, steps, stepsBack] = [[], [], []];
    for (let i = 0; i < STEPS; i++) {
      await client.ask('continue');
      await sleep(100);
      pauses.push(await timed(() => client.move('pause')));
      steps.push(await timed(() => client.move('next')));
      stepsBack.push(await timed(() => client.move('stepBack')));
    }
    medians.push(percentile(pauses, 0.5) + percentile(steps, 0.5));
    const times = `pause ${spread(pauses)}, step ${spread(steps)}, step back ${spread(stepsBack)}`;
    console.log(`Drawing at speed max, ${shown ? 'with' : 'without'} the screen: ${times}`);
    if (view) await view.close();
    await client.end();
  }
  console.log(`A pause and a step take ${(medians[1] / medians[0]).toFixed(1)} times as long with the screen`);
}

/** In the page: scrolls by three rows in each frame, as a fast wheel does, and then jumps about. */
async function scrollList(seconds) {
  const list = document.querySelector('.list');
  const frame = () => new Promise(requestAnimationFrame);
  const isFilled = () =>
    [0, list.clientHeight - 1].every((y) => document.getElementById(`row${Math.floor((list.scrollTop + y) / 22)}`));
  const jump = async (part) => {
    const start = performance.now();
    list.scrollTop = part * (list.scrollHeight - list.clientHeight);
    while (!isFilled()) await frame();
    return performance.now() - start;
  };
  await jump(0.01);
  let [frames, gaps] = [0, 0];
  for (const end = performance.now() + seconds * 1000; performance.now() < end; frames++) {
    list.scrollTop += 66;
    await frame();
    if (!isFilled()) gaps++;
  }
  const jumps = [];
  for (let i = 1; i <= 20; i++) jumps.push(await jump((i * 0.37) % 1));
  return { rate: frames / seconds, gaps: gaps / frames, jumps };
}

async function timeline(browser) {
  const rates = [];
  for (const thousands of [2, 100]) {
    const source = manyCalls(thousands);
    const client = await launch(source, { speed: 'max' });
    const line = source.split('\n').findIndex((text) => text.startsWith('DONE')) + 1;
    await client.ask('setBreakpoints', { source: { path: client.program }, breakpoints: [{ line }] });
    await client.move('continue');
    const { page, close } = await openPage(browser, client, 'calls', PANEL);
    await page.getByText(`${thousands},000 calls`).waitFor();
    const { rate, gaps, jumps } = await page.evaluate(scrollList, SECONDS);
    const filters = [];
    for (const text of ['12', '123', 'alloc', 'no such text', '7']) {
      const answered = once(client, 'calls');
      client.send('calls', { kind: 'filter', filter: { text, folded: true } });
      filters.push(await timed(() => answered));
      await sleep(300);
    }
    rates.push(rate);
    const scrolling = `${rate.toFixed(1)} frames a second, ${(100 * gaps).toFixed(1)}% with a row missing`;
    console.log(`${thousands},000 calls: ${scrolling}; a jump ${spread(jumps)}; a filter ${spread(filters)}`);
    await close();
    await client.end();
  }
  console.log(`The long list scrolls at ${(rates[1] / rates[0]).toFixed(2)} of the short one's rate`);
}

async function main() {
  const browser = await startBrowser();
  try {
    for (const part of [frameRates, stepping, timeline]) await part(browser);
    console.log(`Load average: ${loadavg()[0].toFixed(1)}`);
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

void main();
