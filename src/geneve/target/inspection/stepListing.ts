import type { Frame } from '../../../debugger/target';
import type { SteppedCall } from '../../os/call';
import { printable } from '../../storage/bytes';

const HELP = ['Step Into runs the next step.', 'Step Over and Step Out finish the call.'];
/** Lines of up to 52 characters, since the screen usually stands beside them. */
const WRAPPED = /\S.{0,51}(?=\s|$)|\S+/g;

/** The source that is shown inside a device call: each of the driver's steps, with what it does. */
export function stepListing({ title, steps, next }: SteppedCall): NonNullable<Frame['listing']> {
  const heading = [printable(title), '', ...HELP];
  const paragraphs = steps.map(({ name, description }) => [
    '',
    name,
    ...(description.match(WRAPPED) ?? []).map((line) => `    ${line}`),
  ]);
  return {
    name: `${title.split(' ')[0]} steps`,
    text: [...heading, ...paragraphs.flat(), ''].join('\n'),
    line: heading.length + paragraphs.slice(0, next).flat().length + 2,
  };
}
