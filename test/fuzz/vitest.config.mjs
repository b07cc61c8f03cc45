// `npm run fuzz`: the tests that feed random input, run for longer and under caps, and the oversized inputs.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/mutations.test.ts', 'test/geneve/os/device/model.test.ts', 'test/fuzz/*.fuzz.ts'],
    env: { GENEVE_FUZZ_RUNS: process.env.GENEVE_FUZZ_RUNS ?? '20' },
    globalSetup: 'test/support/scratchUndo.ts',
    execArgv: ['--max-old-space-size=1024'],
    testTimeout: 0,
  },
});
