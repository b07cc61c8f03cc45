import workbench from '../../test/e2e/vitest.config.mjs';

export default { test: { ...workbench.test, include: ['scripts/screenshots/take.ts'] } };
