import { expect, test } from 'vitest';
import { call, OsSession, source } from '../../../support/osSession';

test('a logarithm that MDOS gets wrong leaves a warning', () => {
  const session = new OsSession().start(
    source(`LI R1,BIG / LI R2,BIG / ${call(10, 7)} / BLWP @0 / BIG: DATA >7701,0,0,0`),
  );
  expect(session.run().warnings).toEqual([expect.stringContaining('the logarithm of a number from 1E99 up')]);
});
