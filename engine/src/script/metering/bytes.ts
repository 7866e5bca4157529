/** Reads a WebAssembly binary, and writes a copy of it with changes. */
export class Rewriter {
  at = 0;
  private copied = 0;
  private readonly parts: ArrayLike<number>[] = [];

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++] ?? 0;
  }

  /** A number in LEB128. Any other kind can be skipped by this too. */
  number(): number {
    let value = 0;
    for (let size = 1, byte = 0x80; byte & 0x80; size *= 0x80) {
      byte = this.byte();
      value += (byte & 0x7f) * size;
    }
    return value;
  }

  /** What follows its own length. */
  sized(): Uint8Array {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** Puts bytes in place of those from `start` up to the present position. */
  replace(start: number, ...parts: ArrayLike<number>[]): void {
    this.parts.push(this.bytes.subarray(this.copied, start), ...parts);
    this.copied = this.at;
  }

  changeNumber(change: (value: number) => number): number {
    const start = this.at;
    const value = this.number();
    this.replace(start, encoded(change(value)));
    return value;
  }

  changeSized(change: (content: Rewriter) => void): void {
    const start = this.at;
    const content = new Rewriter(this.sized());
    change(content);
    const changed = content.result();
    this.replace(start, encoded(changed.length), changed);
  }

  append(bytes: number[]): void {
    this.at = this.bytes.length;
    this.replace(this.at, bytes);
  }

  result(): Uint8Array<ArrayBuffer> {
    const parts = [...this.parts, this.bytes.subarray(this.copied)];
    const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
    let at = 0;
    for (const part of parts) {
      whole.set(part, at);
      at += part.length;
    }
    return whole;
  }
}

export function encoded(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encoded(value >>> 7)];
}
