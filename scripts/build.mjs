// Bundles each entry point with its dependencies into dist/, so that neither package needs node_modules.
import { build } from 'esbuild';

const node = { bundle: true, platform: 'node', target: 'node20', outdir: 'dist', logLevel: 'warning' };

await build({ ...node, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } });
