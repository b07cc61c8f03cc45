// Writes docs/system-calls.md from the call table: `npx vitest run test/geneve/calls/reference.test.ts --update`.
import { format } from 'prettier';
import type { CallDefinition, LibraryDefinition, Parameter } from '../src/geneve/calls/call';
import { LIBRARIES } from '../src/geneve/calls/callTable';
import { hex } from '../src/geneve/hex';

const INTRODUCTION = `# GeneveOS calls

<!-- Made from the call table by scripts/callReference.ts. Change the table, not this page. -->

A program calls the OS with \`XOP @LIBRARY,0\`, where the word at \`LIBRARY\` is a library's number and R0 holds the
opcode. For a device call R0 points to a PAB, whose first byte is the opcode.

\`\`\`
       LI   R0,>27       video.writeTTY
       LI   R1,HELLO
       CLR  R2           the text ends at a NUL
       XOP  @SIX,0
       BLWP @0           task.exit
SIX    DATA 6
HELLO  TEXT 'Hello'
       BYTE 0
\`\`\`

Registers keep their values unless this page says otherwise. So does the status, but a call that gives one of its bits
may change the others. Addresses go through the mapper as it is at the call, except for a PAB's buffer. Real MDOS also
overwrites >F080 to >F0FF, and needs the caller's workspace at >E000 or above. >F000 to >F07F is the task's own and the
usual place, but on MDOS only library 6 finds other data there.

A call's name, such as \`video.writeTTY\`, works as a function breakpoint and is what traces show. An unknown library
does nothing. An unknown opcode returns R0 = >FFFF, or in libraries 5 and 8 nothing. Both leave a warning.

The calls were tried on the built-in OS and on MDOS 7.45 in an emulator. Ports, printScreen and TIPI were not tried on
MDOS; hard disks, full disks, error >C0 and density 3 only as far as the recordings go; and interrupt 4, which nothing
raises, not at all. See also the [differences](differences.md).`;

const HEADER = `## The task

A program starts at >0400 with WP = >F000 and interrupts on. Windows 0 to 6 show its pages 0 to 6, as far as it was
loaded into them. Window 7 shows RAM that all tasks share. Below >0400 lies the task's header:

| Address | Content |
| --- | --- |
| >0000 | The vector that ends the task |
| >0004 to >0013 | Interrupt vectors 1 to 4. A program may put its own handler in front |
| >0040 | XOP vectors. 0 leads to the OS, 1 to >FFF8, and the others return at once |
| >00D8 | Not 0 while Del is down |
| >00E8 | The physical page of the parent's header |
| >00FA | Not 0 after Ctrl+P has asked for a copy on the printer |
| >00FC | Not 0 from Ctrl+S to the next key. A program that pauses waits while it is |
| >00FE | The break handler, or 0. Ctrl+C puts WP, PC and ST at >010C and goes on at this address |
| >0100 | Bytes: the header's own physical page, the last drive letter, 0 if the task may run, frames left of its six |
| >011C | Address of the current drive's entry |
| >0128 | The command line, without the program's name, as a node string |
| >012A | For each drive from A, two node strings: its device and its current directory |

A node string is 0 if it is empty, or else the address of a chain of nodes. Each is a link word, 0 in the last, and six
bytes. Together these hold a length byte, the text and a NUL.`;

const title = (library: LibraryDefinition) => `Library ${library.number}: ${library.name}`;
const link = (text: string, heading: string) =>
  `[${text}](#${heading.toLowerCase().replace(/[.:]/g, '').replaceAll(' ', '-')})`;
const row = (...cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

function table(columns: string[], rows: string[][]): string {
  return [columns, columns.map(() => '---'), ...rows].map((cells) => row(...cells)).join('\n');
}

const hasDetails = (call: CallDefinition) => call.inputs.length + call.outputs.length > 0 || call.notes !== undefined;

function callSection(library: LibraryDefinition, call: CallDefinition): string[] {
  const rows = (direction: string, parameters: readonly Parameter[]) =>
    parameters.map(({ place, name, description }) => [direction, place, `\`${name}\``, description]);
  const parameters = [...rows('in', call.inputs), ...rows('out', call.outputs)];
  return [
    `### ${library.name}.${call.name}`,
    `Opcode ${hex(call.opcode, 2)}. ${call.summary}`,
    ...(parameters.length > 0 ? [table(['', 'Where', 'Name', 'Meaning'], parameters)] : []),
    ...(call.notes ? [call.notes] : []),
  ];
}

function librarySection(library: LibraryDefinition): string[] {
  const overview = library.calls.map((call) => {
    const name = `${library.name}.${call.name}`;
    return [hex(call.opcode, 2), hasDetails(call) ? link(name, name) : name, call.summary];
  });
  return [
    `## ${title(library)}`,
    library.summary,
    table(['Opcode', 'Call', 'Purpose'], overview),
    ...library.calls.filter(hasDetails).flatMap((call) => callSection(library, call)),
  ];
}

export function callReference(): Promise<string> {
  const contents = ['The task', ...LIBRARIES.map(title)].map((heading) => `- ${link(heading, heading)}`).join('\n');
  const blocks = [INTRODUCTION, contents, HEADER, ...LIBRARIES.flatMap(librarySection)];
  return format(blocks.join('\n\n'), { parser: 'markdown' });
}
