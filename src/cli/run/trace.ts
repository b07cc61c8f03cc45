import { closeSync, openSync, writeFileSync } from 'node:fs';
import { traceAsJson, traceAsText } from '../../geneve/target/calls/trace';
import type { Geneve } from '../../geneve/target/geneve';
import type { ConsoleReporter } from './consoleReporter';

/** Characters gathered before each write. */
const BATCH = 2 ** 16;

export const TO_CONSOLE = '-';

/** Traces system calls to a file, or readably to standard output. Returns what ends the trace. */
export function startTrace({ calls, program }: Geneve, file: string, reporter: ConsoleReporter): () => void {
  calls.decodes = true;
  if (file === TO_CONSOLE) {
    calls.listeners.push((call) => reporter.printLine(traceAsText(call, program)));
    return () => undefined;
  }
  const descriptor = openSync(file, 'w');
  let batch = '';
  const write = () => {
    writeFileSync(descriptor, batch);
    batch = '';
  };
  calls.listeners.push((call) => {
    batch += `${traceAsJson(call, program)}\n`;
    if (batch.length >= BATCH) write();
  });
  return () => {
    write();
    closeSync(descriptor);
  };
}
