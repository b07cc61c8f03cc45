// `npm run bench -- NAME...` runs bench/NAME.bench.ts; without a name, all of them. Each is bundled as the product is.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { build } from 'esbuild';

const SUFFIX = '.bench.ts';
const all = readdirSync('bench').flatMap((file) => (file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : []));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(', ')}.`);
  process.exit(2);
}

const { node } = await import('./build.mjs');
for (const name of chosen) {
  await build({ ...node, entryPoints: { [`bench/${name}`]: `bench/${name}${SUFFIX}` }, external: ['playwright-core'] });
  console.log(`\n## ${name}\n`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', `dist/bench/${name}.js`], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
