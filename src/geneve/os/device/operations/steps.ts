import type { Step } from '../request';

const step = (name: string, description: string): Step => ({ name, description });

/** The steps that the operations are made of. */
export const STEP = {
  resolve: step('resolve the device', 'Split the name into device, directories and file, and choose the driver.'),
  refuse: step('check the opcode', 'No driver has this operation.'),
  lookUp: step(
    'look up the file',
    "Make sure that it is not open, and search the directory's index for its descriptor.",
  ),
  lookUpDirectory: step('look up the directory', 'Follow the path from the root.'),
  findOpen: step('find the open file', 'Search the open files by name.'),
  checkAttributes: step(
    'check the attributes',
    'Compare type, record length and protection with what the PAB asks for.',
  ),
  checkSize: step('check type and size', 'It must be a program file, and fit into the buffer.'),
  create: step('create the file', 'Make its directory entry, or empty the file that is there.'),
  allocate: step('allocate sectors', 'Take free sectors from the allocation map and add them to the file.'),
  takeSlot: step('enter it as open', 'Take a slot for it, at its first record or, for append, at its end.'),
  locate: step('find the record', "Work out its place, and bring that sector into the driver's buffer."),
  catalogRecord: step('make the catalog record', "Turn the directory's entry into a name and numbers."),
  copyOut: step('copy to the buffer', "Move the bytes to the caller's memory."),
  copyIn: step('copy from the buffer', "Move the bytes from the caller's memory."),
  writeEntry: step(
    'write the directory entry',
    "Write the driver's buffer, then the file's size and time. Not in input mode.",
  ),
  freeSlot: step('free the slot', 'The file is no longer open.'),
  rewind: step('rewind', 'Go back to the first record.'),
  readSectors: step('read sectors', "Move sectors from the disk to the caller's memory."),
  writeSectors: step('write sectors', "Move sectors from the caller's memory to the disk."),
  remove: step('remove the entry', 'Take it out of its directory, and give its sectors back.'),
  changeEntry: step('change the entry', 'Write the directory entry with the new name or protection.'),
  makeDirectory: step('make the directory', 'Allocate an empty index, and enter it in its parent.'),
  status: step('work out the status', "Turn the file's type, protection and position into the status byte."),
  format: step('format the tracks', 'Overwrite every sector of the disk.'),
  switches: step('read the switches', 'Take the settings from the name, if bit >80 of the mode is set.'),
  send: step('send', "Move the record from the caller's memory to the port."),
  receive: step('receive', "Move a record from the port to the caller's memory."),
  updatePab: step('update the PAB', "Copy the results and the error byte back to the caller's PAB."),
} as const;
