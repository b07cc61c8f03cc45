import type { DebugProtocol } from '@vscode/debugprotocol';
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Line } from '../debugger/target';

/** The editor's way of counting lines and columns and of naming files. Ours is from 1, with `/` in paths. */
export class Client {
  readonly firstColumn: number;
  private readonly lineOffset: number;

  constructor(readonly options: Partial<DebugProtocol.InitializeRequestArguments> = {}) {
    this.lineOffset = options.linesStartAt1 === false ? 1 : 0;
    this.firstColumn = options.columnsStartAt1 === false ? 0 : 1;
  }

  readLine(source: DebugProtocol.Source, line: number): Line {
    return { file: this.readPath(source), line: line + this.lineOffset };
  }

  readPath({ path, name }: DebugProtocol.Source): string {
    return path?.startsWith('file:') ? fileURLToPath(path) : (path ?? name ?? '');
  }

  line(line: number): number {
    return line - this.lineOffset;
  }

  location({ file, line }: Line): { source: DebugProtocol.Source; line: number } {
    const native = process.platform === 'win32' ? file.replaceAll('/', '\\') : file;
    const path = this.options.pathFormat === 'uri' ? pathToFileURL(file).href : native;
    return { source: { name: basename(file), path }, line: this.line(line) };
  }
}
