import type { ExceptionFilter } from '../../debugger/target';

export const FILTERS = [
  {
    id: 'hazard',
    label: 'Hazards',
    description: 'Stop before the program destroys data, and where it derails.',
    enabled: true,
    example: 'cycles > 100000',
  },
  {
    id: 'deviceCall',
    label: 'Device calls',
    description: 'Stop on the XOP of each device call, before the call runs.',
    enabled: false,
    example: 'pab.name == "DSK1.NOTES"',
  },
  {
    id: 'deviceError',
    label: 'Device errors',
    description: 'Stop just after a device call that has set the error byte.',
    enabled: false,
    example: 'pab.error != >A0',
  },
  {
    id: 'pabChange',
    label: 'PAB changes',
    description: 'Stop when the program or the OS changes a PAB that the program has used.',
    enabled: false,
    example: 'pab.count == 80',
  },
  {
    id: 'anyCall',
    label: 'All system calls',
    description: 'Stop on the XOP of each system call, before the call runs.',
    enabled: false,
    example: 'call != "keyboard.read"',
  },
  {
    id: 'exit',
    label: 'End of the program',
    description: 'Stop on the instruction that ends the program, from where you can still go back.',
    enabled: false,
    example: 'cycles > 100000',
  },
] as const satisfies readonly ExceptionFilter[];
