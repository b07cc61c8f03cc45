// `npm start`: shows the product at work on the file example, and packs the extension.
import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

execSync('npm run --silent package', { stdio: ['ignore', 'ignore', 'inherit'] });

const folder = mkdtempSync(join(tmpdir(), 'geneve-'));
const run = (...options) =>
  execFileSync(
    process.execPath,
    ['dist/cli.js', 'run', 'examples/notes.a99', '--mount', `DSK1=${folder}`, ...options],
    {
      encoding: 'utf8',
    },
  );
try {
  console.log(`geneve run examples/notes.a99\n\n${run()}`);
  console.log(`It wrote this to NOTES:\n\n${readFileSync(join(folder, 'NOTES'), 'utf8')}`);
  const deviceCalls = run('--trace', '-').match(/^\S+ {2}device\..*\n( {4}.*\n)*/gm);
  console.log(`Its device calls, as --trace - shows them:\n\n${deviceCalls.join('')}`);
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`The extension is in geneve-debug.vsix. To install it:

    code --install-extension geneve-debug.vsix

Then open examples/notes.a99 and press F5.`);
