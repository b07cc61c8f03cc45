/** A chunk that was never written is undefined, and holds zeros. */
export type Chunks = readonly (Uint8Array | undefined)[];

/** Memory whose snapshots share the chunks that were not written in between. */
export class ChunkedBytes {
  /** Whoever writes here directly must `touch` the chunk. */
  readonly bytes: Uint8Array;
  private readonly touched: Uint8Array;
  private saved: Chunks;

  constructor(
    chunkCount: number,
    private readonly chunkBits: number,
  ) {
    this.bytes = new Uint8Array(chunkCount << chunkBits);
    this.touched = new Uint8Array(chunkCount);
    this.saved = new Array<undefined>(chunkCount).fill(undefined);
  }

  write(address: number, value: number): void {
    this.bytes[address] = value;
    this.touched[address >> this.chunkBits] = 1;
  }

  touch(chunk: number): void {
    this.touched[chunk] = 1;
  }

  /** Whether the chunk was written since the last `save` or `restore`. */
  isTouched(chunk: number): boolean {
    return this.touched[chunk] === 1;
  }

  save(): Chunks {
    if (this.touched.includes(1)) {
      this.saved = this.saved.map((old, chunk) => (this.touched[chunk] ? this.view(chunk).slice() : old));
      this.touched.fill(0);
    }
    return this.saved;
  }

  restore(chunks: Chunks): void {
    chunks.forEach((bytes, chunk) => {
      if (bytes === this.saved[chunk] && !this.touched[chunk]) return;
      if (bytes) this.view(chunk).set(bytes);
      else this.view(chunk).fill(0);
    });
    this.saved = chunks;
    this.touched.fill(0);
  }

  private view(chunk: number): Uint8Array {
    return this.bytes.subarray(chunk << this.chunkBits, (chunk + 1) << this.chunkBits);
  }
}
