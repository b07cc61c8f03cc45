import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Debuggee } from '../debuggee';

/** More than any address space holds. */
const MAX_INSTRUCTIONS = 2 ** 16;

function requireWhole(name: string, value: number, least = -Infinity, most = Infinity): void {
  if (!Number.isSafeInteger(value) || value < least || value > most) throw new Error(`${value} is no valid ${name}.`);
}

export function memoryRequests(debuggee: Debuggee) {
  function locate(reference: string, offset: number) {
    requireWhole('offset', offset);
    const memory = debuggee.target.memory(reference);
    const start = memory.start + offset;
    return { memory, start, room: start < 0 ? 0 : Math.max(0, memory.size - start) };
  }

  return {
    readMemory({ memoryReference, offset = 0, count }: DebugProtocol.ReadMemoryArguments) {
      requireWhole('count', count, 0);
      const { memory, start, room } = locate(memoryReference, offset);
      const bytes = Uint8Array.from({ length: Math.min(count, room) }, (_, i) => memory.peek(start + i));
      debuggee.shownMemory.read(memoryReference, offset, bytes.length);
      return {
        // The protocol takes a number here, without the name of its space.
        address: memory.reference(Math.max(0, start)).replace(/^.*:/, ''),
        data: Buffer.from(bytes).toString('base64'),
        unreadableBytes: start < 0 ? Math.min(count, -start) : count - bytes.length,
      } satisfies DebugProtocol.ReadMemoryResponse['body'];
    },

    writeMemory({ memoryReference, offset = 0, data, allowPartial }: DebugProtocol.WriteMemoryArguments) {
      const { memory, start, room } = locate(memoryReference, offset);
      const given = Buffer.from(data, 'base64');
      if (given.length > room && !allowPartial) throw new Error('Those bytes lie outside the address space.');
      const bytes = given.subarray(0, room);
      debuggee.edit(() => bytes.forEach((byte, i) => memory.poke(start + i, byte)), ['variables']);
      return { bytesWritten: bytes.length };
    },

    disassemble(asked: DebugProtocol.DisassembleArguments): DebugProtocol.DisassembleResponse['body'] {
      const { memoryReference, offset = 0, instructionOffset = 0, instructionCount } = asked;
      requireWhole('number of instructions', instructionCount, 0, MAX_INSTRUCTIONS);
      requireWhole('instruction offset', instructionOffset, -MAX_INSTRUCTIONS, MAX_INSTRUCTIONS);
      const { memory, start } = locate(memoryReference, offset);
      const instructions = debuggee.target.disassemble({ ...memory, start }, instructionOffset, instructionCount);
      return {
        instructions: instructions.map(({ reference, bytes, text, label, source }) => {
          const where = source && debuggee.client.location(source);
          return {
            address: reference,
            instructionBytes: bytes,
            instruction: text ?? '',
            symbol: label,
            location: where?.source,
            line: where?.line,
            presentationHint: text === undefined ? 'invalid' : 'normal',
          };
        }),
      };
    },
  };
}
