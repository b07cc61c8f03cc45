import { hex } from '../../hex';
import type { CallDefinition, CallerView, LibraryDefinition, Parameter } from '../call';
import { OPERATIONS, PAB_FIELDS, readPab, type Operation, type Pab } from '../pab';
import { decimal, numeric } from '../parameters';

/** R0 holds the PAB's address. */
const pabOf = (caller: CallerView, before: CallerView) =>
  readPab((address) => caller.peek(address), before.register(0));

/** The PAB's fields that a call takes or gives, each with what it means there. */
function fields(descriptions: Partial<Record<keyof Pab, string>>): Parameter[] {
  return PAB_FIELDS.flatMap((field) => {
    const description = descriptions[field.name];
    if (description === undefined) return [];
    return {
      name: field.name,
      place: `PAB ${hex(field.offset, 2)}`,
      description,
      read: (caller, before) => pabOf(caller, before)[field.name],
      show: (caller, before) => field.show(pabOf(caller, before)),
    };
  });
}

/** A value that does not coincide with one of the PAB's usual fields. */
function part(name: string, offset: number, size: number, description: string): Parameter {
  const read = (caller: CallerView, before: CallerView) => {
    let value = 0;
    for (let i = 0; i < size; i++) value = (value << 8) | caller.peek((before.register(0) + offset + i) & 0xffff);
    return value;
  };
  return numeric(name, `PAB ${hex(offset, 2)}`, description, read, size * 2, decimal);
}

const NAME = fields({
  name: 'A length byte, then up to 40 characters: `DSK1.DIR.FILE`. A dot at the end names a directory.',
});
const ERROR = fields({ error: '0, or the error number in the top three bits.' });
const MODE = 'As for OPEN.';
const BUFFER = {
  buffer: "The task's page number × >2000 + offset, whether or not that page is mapped; or a VRAM address.",
  memory: '0 for a buffer in CPU memory, anything else for VRAM.',
};
const BLOCK_INPUTS = fields({
  ...BUFFER,
  record: 'The first sector, counted from the start of the file or device.',
  count: "The number of sectors. 0 means the file's header.",
  status: 'The high byte of the first sector; hard disks only.',
});
const BLOCK_OUTPUTS = fields({
  buffer: 'Advanced by the sectors moved; for a file on a floppy, by those not moved.',
  record: 'The first sector that was not moved.',
  count: 'The number of sectors not moved.',
});
const HEADER_BLOCK =
  'The header is 18 bytes, on a hard disk 20: extended record length (2), flags, records per sector, sectors (2), ' +
  'bytes in the last sector, record length, records (2, low byte first), created (4), updated (4).';

const DEFINITIONS: Record<
  Operation,
  Pick<CallDefinition, 'summary' | 'notes'> & Partial<Pick<CallDefinition, 'inputs' | 'outputs'>>
> = {
  OPEN: {
    summary: 'Opens a file of records, a directory as a catalog, or a serial or parallel port.',
    inputs: fields({
      mode: '>10 variable, >08 internal; >00 update, >02 output, >04 input, >06 append; >01 relative; >80 read the switches of a port.',
      record: 'For a new file, the records to reserve room for.',
      recordLength: "The record length. 0 takes the file's own, or 80 for a new file.",
    }),
    outputs: fields({
      record: '0.',
      recordLength: 'The record length in use.',
      count: "The file's record length. Hard disks leave the field alone.",
    }),
    notes:
      'Output empties the file and gives it the new type. Update and append create a missing file. Ten files can be open.\n\n' +
      'Errors: >20 protected; >40 wrong type or length, or append to a fixed file; >80 no room; >E0 no such file.\n\n' +
      'A directory opens with mode >0C and length 0 or 146. Record 0 describes the volume; files follow, then ' +
      'subdirectories, then empty names. A record is a counted name and 15 radix-100 numbers: type, sectors, record ' +
      'length, and two time stamps.',
  },
  CLOSE: {
    summary: 'Closes a file and writes its directory entry.',
    inputs: fields({ mode: 'As for OPEN. With the input direction, nothing is written.' }),
    notes: 'Gives >E0 if the file is not open, as it is not after a READ has reached its end.',
  },
  READ: {
    summary: 'Reads one record.',
    inputs: fields({
      mode: MODE,
      ...BUFFER,
      record: 'Fixed files: the record to read, from 0.',
      recordLength: 'As OPEN left it.',
    }),
    outputs: fields({ record: 'Fixed files: the next record.', count: 'The bytes read.' }),
    notes: 'At the end of the file the error is >A0, and **the file is closed**.',
  },
  WRITE: {
    summary: 'Writes one record.',
    inputs: fields({
      mode: MODE,
      ...BUFFER,
      record: 'Fixed files: the record to write, from 0.',
      recordLength: 'As OPEN left it.',
      count: 'Variable files: the bytes to write.',
    }),
    outputs: fields({ record: 'Fixed files: the next record.', count: 'The bytes written.' }),
    notes:
      'A fixed record is always written whole. A variable record becomes the last of its file, and is not checked ' +
      'against the record length. An error, such as >80 for a full disk, closes the file.',
  },
  RESTORE: {
    summary: 'Goes back to the start of an open file, and writes its directory entry.',
    inputs: fields({ mode: MODE, record: 'Relative files: the record to go to.' }),
    outputs: fields({ record: '0 for a sequential file of fixed records; otherwise unchanged.' }),
  },
  LOAD: {
    summary: 'Reads a whole program file into memory.',
    inputs: fields({ ...BUFFER, count: "The buffer's size." }),
    outputs: [part('size', 0x07, 3, "The file's size in bytes.")],
    notes:
      'Errors: >40 not a program file; >80 larger than the buffer, in which case only the size is returned; >E0 no such file.',
  },
  SAVE: {
    summary: 'Writes memory as a program file, or makes a directory if the name ends in a dot.',
    inputs: fields({ ...BUFFER, count: 'The bytes to save.' }),
    notes: 'Replaces a file of any type. Errors: >20 protected; >40 the directory exists; >80 no room.',
  },
  DELETE: {
    summary: 'Deletes a file, or an empty directory if the name ends in a dot.',
    notes:
      'Deleting a file that is not there succeeds. Gives >20 for a protected file or a directory that is not empty.',
  },
  SCRATCH: { summary: 'Would remove one record; no driver can.', notes: 'Always gives >60.' },
  STATUS: {
    summary: 'Tells whether a file exists, its type, and whether an open file is at its end.',
    inputs: fields({ mode: MODE, record: 'Open fixed files: the record to ask about.' }),
    outputs: fields({
      status:
        '>80 no such file, >40 protected, >10 internal, >08 program, >04 variable, >02 disk full, >01 at the end.',
    }),
    notes: 'A missing file is no error. A directory gives >54.',
  },
  BREAD: {
    summary: "Reads sectors of a closed file or of a whole device, or a file's header.",
    inputs: BLOCK_INPUTS,
    outputs: BLOCK_OUTPUTS,
    notes: `${HEADER_BLOCK}\n\nErrors: >A0 past the end of the file; >C0 past the end of a floppy; >E0 no such file, or past the end of a hard disk.`,
  },
  BWRITE: {
    summary: 'Writes sectors of a closed file or of a whole device, or creates a file from a header.',
    inputs: BLOCK_INPUTS,
    outputs: BLOCK_OUTPUTS,
    notes:
      '**With no file name, as in `HDS1.`, it writes the sectors of the device, and can destroy the file system.** The ' +
      `debugger stops before such a write.\n\n${HEADER_BLOCK}\n\nPast the end of a file, a floppy extends it and a hard disk gives >A0.`,
  },
  PROTECT: {
    summary: 'Sets or clears the protection of a file.',
    inputs: fields({ mode: '0 unprotects; anything else protects.' }),
    notes: 'A protected file gives >20 for DELETE, SAVE and any OPEN but input.',
  },
  RENAME: {
    summary: 'Renames a file or directory, which stays where it is.',
    inputs: fields({ ...BUFFER, buffer: 'Holds the new name: ten characters, padded with blanks, without a path.' }),
    notes:
      'A name that is taken gives >40 on a floppy and >E0 on a hard disk. A floppy leaves >FFFF as the record length.',
  },
  FORMAT: {
    summary: 'Lays down the tracks of a floppy.',
    inputs: [
      part('tracks', 0x03, 1, 'Tracks on each side: 40 or 80.'),
      part('skew', 0x04, 1, 'The offset between tracks, in sectors.'),
      part('interleave', 0x05, 1, 'The distance between sectors that follow each other.'),
      part('density', 0x06, 1, '1, 2 or 3, for 9, 18 or 36 sectors to a track.'),
      part('sides', 0x07, 1, '1 or 2.'),
    ],
    outputs: [
      part('sectors', 0x08, 2, 'The sectors on the disk.'),
      part('sidesFormatted', 0x0b, 1, 'The sides formatted.'),
      part('sectorsPerTrack', 0x0c, 1, 'The sectors on each track.'),
    ],
    notes:
      'The caller then writes sectors 0 and 1 with BWRITE. A hard disk gives >60. The built-in OS ignores skew and interleave, and MDOS with a CorComp controller the skew.',
  },
};

export const DEVICE_LIBRARY: LibraryDefinition = {
  number: 8,
  name: 'device',
  summary:
    'Files, disks and ports. R0 holds the address of a Peripheral Access Block (PAB), whose first byte is the opcode. Opcode >0F gives error >60.',
  calls: OPERATIONS.map((name, opcode) => {
    const { inputs = [], outputs = [], ...text } = DEFINITIONS[name];
    return { opcode, name, ...text, inputs: [...NAME, ...inputs], outputs: [...ERROR, ...outputs] };
  }),
};
