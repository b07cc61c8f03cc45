// What the views cost while they are hidden, and the memory of a session over an emulated hour.
import { Debugger } from '../src/debugger/debugger';
import { nodeClock } from '../src/host/nodeClock';
import { nodePlatform } from '../src/host/nodeHost';
import { Feeds } from '../src/host/views/feeds';
import { median } from './support/median';

const ROUNDS = 5;
const ROUND_SECONDS = 20;
const MINUTES = 60;
const ignore = () => undefined;
const QUIET = { print: ignore, warn: ignore, built: ignore };
const KEYS = ['Space', 'ArrowLeft', 'Space', 'ArrowRight'];

/** Returns a way to run the game up to an emulated second. */
function startGame(feeds: Feeds | undefined) {
  const { target } = nodePlatform.launch({ program: 'examples/meteors.a99', keys: ' ' }, QUIET);
  let progressed;
  const debugged = new Debugger(target, nodeClock, Infinity, {
    progressed: () => progressed(),
    stopped() {},
    logged() {},
  });
  feeds?.launched(debugged, target);
  return (second: number, eachTurn = ignore) =>
    new Promise<void>((resolve) => {
      progressed = () => {
        feeds?.progressed();
        eachTurn();
        if (!debugged.running) resolve();
        else if (target.cycles >= second * target.cyclesPerSecond) debugged.pause();
      };
      debugged.continue();
    });
}

async function cpuTime(feeds) {
  const runTo = startGame(feeds);
  const before = process.cpuUsage();
  await runTo(ROUND_SECONDS);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function main() {
  const rounds = [];
  for (let i = 0; i <= ROUNDS; i++) rounds.push([await cpuTime(undefined), await cpuTime(new Feeds(ignore, ignore))]);
  const warm = rounds.slice(1);
  const share = (100 * median(warm.map(([without, hidden]) => hidden - without))) / ROUND_SECONDS;
  const ratio = median(warm.map(([without, hidden]) => hidden / without));
  console.log(
    `Hidden views: ${ratio.toFixed(2)} times the CPU time, which in real time is ${share.toFixed(1)}% of a core`,
  );

  const feeds = new Feeds(ignore, ignore);
  const runTo = startGame(feeds);
  let turn = 0;
  const play = () => {
    const control = { device: 'keyboard', name: KEYS[(turn >> 1) % KEYS.length] } as const;
    feeds.receive('screen', { kind: 'control', control, down: turn++ % 2 === 0 });
  };
  for (let minute = 10; minute <= MINUTES; minute += 10) {
    await runTo(60 * minute, play);
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    console.log(
      `After ${minute} minutes and ${turn >> 1} keys: ${((heapUsed + arrayBuffers) / 2 ** 20).toFixed(0)} MiB`,
    );
  }
}

void main();
