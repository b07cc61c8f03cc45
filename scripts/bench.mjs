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

await import('./build.mjs');
for (const name of chosen) {
  const outfile = `dist/bench/${name}.js`;
  await build({
    entryPoints: [`bench/${name}${SUFFIX}`],
    bundle: true,
    platform: 'node',
    packages: 'bundle',
    external: ['playwright-core'],
    outfile,
  });
  console.log(`\n## ${name}\n`);
  if (spawnSync(process.execPath, ['--expose-gc', outfile], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
