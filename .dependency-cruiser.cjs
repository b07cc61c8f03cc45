/** What each folder may import besides itself and `common`. docs/architecture.md says why. */
const layers = {
  common: [],
  'geneve/isa': [],
  'geneve/storage': [],
  'geneve/machine': ['geneve/isa', 'geneve/storage'],
  'geneve/calls': ['geneve/isa', 'geneve/storage'],
  'geneve/assembler': ['geneve/isa', 'geneve/storage'],
  'geneve/os': ['geneve/isa', 'geneve/storage', 'geneve/machine', 'geneve/calls'],
  'geneve/target': ['geneve', 'debugger'],
  debugger: [],
  adapter: ['debugger'],
  language: ['geneve/isa', 'geneve/storage', 'geneve/calls', 'geneve/assembler'],
  host: ['geneve', 'debugger', 'adapter', 'language'],
  cli: ['geneve', 'debugger', 'adapter', 'language', 'host'],
  extension: ['geneve', 'debugger', 'language', 'host'],
};

module.exports = {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    ...Object.entries(layers).map(([folder, below]) => ({
      name: `layer-${folder.replace('/', '-')}`,
      severity: 'error',
      from: { path: `^src/${folder}/` },
      to: {
        path: '^src/',
        pathNot: [...[folder, 'common', ...below].map((name) => `^src/${name}/`), '^src/geneve/hex\\.ts$'],
      },
    })),
    {
      name: 'core-without-node',
      severity: 'error',
      from: { path: '^src/(common|geneve|debugger)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'debugger-without-machine',
      severity: 'error',
      from: { path: '^src/(debugger|adapter)/' },
      to: { path: '^src/geneve/' },
    },
    {
      name: 'vscode-in-extension-only',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/extension/' },
      to: { path: '^vscode$|/@types/vscode/' },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
