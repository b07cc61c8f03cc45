import type { Scope, Variable } from '../../../debugger/values';
import { hex } from '../../hex';
import { isRam, isSram, PAGE_SIZE, WINDOWS } from '../../machine/memory/pages';
import { printable } from '../../storage/bytes';
import { referenceTo, SPACES } from '../addressSpaces';
import type { Geneve } from '../geneve';
import { fitted, textValue } from './memoryValues';

const VDP_CONTROL_REGISTERS = 24;
const VDP_STATUS_REGISTERS = 10;

function settableByte(scalar: number, set: (value: number) => void) {
  return {
    scalar,
    text: hex(scalar, 2),
    assignment(given: number | string) {
      const value = fitted(given, 1);
      return () => set(value);
    },
  };
}

function windowRow({ machine: { memory }, system }: Geneve, window: number): Variable {
  const page = memory.page(window);
  const taskPage = system.takesCalls ? system.taskPage(page) : undefined;
  const owner = taskPage === undefined ? system.ownerOf(page) : `the task's page ${taskPage}`;
  const kind = isSram(page) ? 'fast RAM' : isRam(page) ? 'RAM' : 'no RAM';
  return {
    name: hex(window * PAGE_SIZE),
    value: {
      ...settableByte(page, (newPage) => memory.setPage(window, newPage)),
      text: `${hex(page, 2)} (${kind}${owner ? `, ${printable(owner)}` : ''})`,
      memoryReference: referenceTo({ space: 'physical', start: page * PAGE_SIZE }),
    },
  };
}

function vramRow(name: string, start: number): Variable {
  return {
    name,
    value: { text: hex(start, SPACES.vram.digits), memoryReference: referenceTo({ space: 'vram', start }) },
  };
}

function vdpRows({ machine: { vdp, vdpPorts } }: Geneve): Variable[] {
  const registers = (): Variable[] =>
    Array.from({ length: VDP_CONTROL_REGISTERS }, (_, n) => ({
      name: `R#${n}`,
      value: settableByte(vdp.register(n), (value) => vdp.writeRegister(n, value)),
    }));
  const status = () =>
    Array.from({ length: VDP_STATUS_REGISTERS }, (_, n) => ({
      name: `S#${n}`,
      value: textValue(hex(vdp.peekStatus(n), 2)),
    }));
  const preview = (rows: Variable[]) =>
    `${rows
      .slice(0, 8)
      .map(({ value }) => value.text)
      .join(' ')} …`;
  return [
    { name: 'mode', value: textValue(vdp.mode.name) },
    vramRow('address', vdpPorts.address),
    ...Object.entries<number | undefined>({ ...vdp.tables }).flatMap(([table, start]) =>
      start === undefined ? [] : vramRow(`${table} table`, start),
    ),
    { name: 'beam', value: textValue(`frame ${vdp.position.frame}, line ${vdp.position.y}`) },
    { name: 'registers', value: { text: preview(registers()), members: registers } },
    { name: 'status', value: { text: preview(status()), members: status } },
  ];
}

export function hardwareScopes(geneve: Geneve): Scope[] {
  const mode = () => ({ name: 'mode', value: textValue(geneve.machine.memory.nativeMode ? 'native' : 'TI') });
  return [
    { name: 'Mapper', variables: () => [...WINDOWS.map((window) => windowRow(geneve, window)), mode()] },
    { name: 'VDP', variables: () => vdpRows(geneve) },
  ];
}
