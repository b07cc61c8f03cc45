// Bundles each entry point with its dependencies into dist/, so that neither package needs node_modules.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { extensionPage } from './extensionPage.mjs';
import { noticesFor } from './notices.mjs';

// Without its comments and blanks a bundle starts sooner, and with constants folded the emulator's inner loop is faster.
// Names stay, for stack traces and profiles.
const minified = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200, legalComments: 'eof' };
const common = { ...minified, bundle: true, logLevel: 'warning', metafile: true };
export const node = { ...common, platform: 'node', target: 'node20', outdir: 'dist', mainFields: ['module', 'main'] };
const pages = readdirSync('webview').filter((name) => existsSync(`webview/${name}/main.ts`));

const results = await Promise.all([
  build({ ...node, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  build({
    ...node,
    entryPoints: {
      extension: 'src/extension/main.ts',
      worker: 'src/host/worker.ts',
      toolsWorker: 'src/host/tools/toolsWorker.ts',
    },
    external: ['vscode'],
  }),
  build({
    ...common,
    entryPoints: Object.fromEntries(pages.map((name) => [name, `webview/${name}/main.ts`])),
    outdir: 'dist/webview',
    loader: { '.ttf': 'file' },
  }),
]);
writeFileSync('dist/NOTICES.txt', noticesFor(results.map(({ metafile }) => metafile)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync('dist/page.md', extensionPage(readFileSync('README.md', 'utf8'), manifest));
