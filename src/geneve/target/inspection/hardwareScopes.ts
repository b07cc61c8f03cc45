import type { Scope, Variable } from '../../../debugger/values';
import { hex } from '../../hex';
import { isRam, isSram, PAGE_SIZE, WINDOWS } from '../../machine/memory/pages';
import { printable } from '../../storage/bytes';
import { referenceTo, SPACES } from '../addressSpaces';
import type { Geneve } from '../geneve';
import type { System } from '../systems/system';
import { fitted, textValue } from './memoryValues';

const VDP_CONTROL_REGISTERS = 24;
const VDP_STATUS_REGISTERS = 10;
const PREVIEW_REGISTERS = 8;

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

function describeOwner(system: System, page: number): string | undefined {
  const ownPage = system.takesCalls ? system.taskPage(page) : undefined;
  if (ownPage !== undefined) return `the task's page ${ownPage}`;
  const owner = system.ownerOf(page);
  return owner?.taskPage === undefined ? owner?.name : `${owner.name}, page ${owner.taskPage}`;
}

function windowRow({ machine: { memory }, system }: Geneve, window: number): Variable {
  const page = memory.page(window);
  const owner = describeOwner(system, page);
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

function preview(rows: readonly Variable[]): string {
  const texts = rows.slice(0, PREVIEW_REGISTERS).map(({ value }) => value.text);
  return `${texts.join(' ')} …`;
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
