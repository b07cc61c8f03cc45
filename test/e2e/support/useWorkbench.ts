import { afterAll, afterEach, beforeAll } from 'vitest';
import { Workbench } from './workbench';

/** One workbench for a file's tests. A test that fails leaves a screenshot. */
export function useWorkbench(options?: Parameters<typeof Workbench.start>[0]): () => Workbench {
  let workbench;
  beforeAll(async () => {
    workbench = await Workbench.start(options);
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      await workbench.screenshot(`failed-${task.name.replace(/\W+/g, '-').slice(0, 60)}`);
    }
    await workbench.stopDebugging();
  });
  afterAll(() => workbench?.stop());
  return () => workbench;
}
