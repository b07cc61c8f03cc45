import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/e2e/**'],
    globalSetup: 'test/support/scratchUndo.ts',
    // The files share workers, since loading the emulator anew for each would take longer than their tests.
    isolate: false,
    maxWorkers: '100%',
    unstubEnvs: true,
    unstubGlobals: true,
    // No test asserts a speed; the limit only ends one that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
