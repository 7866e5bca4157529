/**
 * QuickJS looks at the clock only between a script's own steps, so a slow built-in could outlive
 * its deadline by minutes. This makes every loop of QuickJS itself use up fuel, and call the host
 * when that runs out. A thread that watches would cost more than most scripts do.
 */
import { encoded, Rewriter } from "./bytes";

/** The function that a metered module imports. It stops the work by throwing. */
export const METER = { module: "m", name: "t" };

const HEADER_LENGTH = 8;
const SECTION = { type: 1, import: 2, global: 6, export: 7, start: 8, element: 9, code: 10 };
const FUNCTION = 0;
const [LOOP, IF, END, CALL, GET, SET, CONST] = [0x03, 0x04, 0x0b, 0x10, 0x23, 0x24, 0x41];
const [LESS, MINUS, SHIFT, EXTENDED, COPY, FILL] = [0x48, 0x6b, 0x76, 0xfc, 10, 11];
/** 65,536 passes, which is well under a millisecond. */
const FULL_TANK = [CONST, 0x80, 0x80, 0x04];
const COUNTER = [0x7f, 1, ...FULL_TANK, END];

/** The opcodes that take one number, and those that take two. */
const ONE_NUMBER = [
  0x02,
  LOOP,
  IF,
  0x0c,
  0x0d,
  0x20,
  0x21,
  0x22,
  GET,
  SET,
  0x3f,
  0x40,
  CONST,
  0x42,
];

function takesTwoNumbers(opcode: number): boolean {
  return opcode === 0x11 || (opcode >= 0x28 && opcode <= 0x3e);
}

function takesNothing(opcode: number): boolean {
  return (
    [0x00, 0x01, 0x05, END, 0x0f, 0x1a, 0x1b].includes(opcode) || (opcode >= 0x45 && opcode <= 0xc4)
  );
}

function refuse(what: string): never {
  throw new Error(`This build of QuickJS has ${what} that cannot be metered.`);
}

function repeat(count: number, work: () => void): void {
  for (let done = 0; done < count; done++) work();
}

function skipOperands(code: Rewriter, opcode: number): void {
  if (ONE_NUMBER.includes(opcode)) code.number();
  else if (takesTwoNumbers(opcode)) repeat(2, () => code.number());
  else if (opcode === 0x0e) repeat(code.number() + 1, () => code.number());
  else if (opcode === 0x43 || opcode === 0x44) code.at += opcode === 0x43 ? 4 : 8;
  else if (!takesNothing(opcode)) refuse("an instruction");
}

class Metering {
  private type = 0;
  /** The new import comes after the others, which moves every function of the module up by one. */
  private meter = 0;
  private fuel = 0;
  private readonly moved = (index: number): number => (index < this.meter ? index : index + 1);

  section(id: number, content: Rewriter): void {
    if (id === SECTION.type) {
      this.type = content.changeNumber((count) => count + 1);
      content.append([0x60, 0, 0]);
    } else if (id === SECTION.global) {
      this.fuel = content.changeNumber((count) => count + 2);
      content.append([...COUNTER, ...COUNTER]);
    } else if (id === SECTION.import) this.imports(content);
    else if (id === SECTION.export) repeat(content.number(), () => this.export(content));
    else if (id === SECTION.element) repeat(content.number(), () => this.elements(content));
    else if (id === SECTION.start) content.changeNumber(this.moved);
    else if (id === SECTION.code)
      repeat(content.number(), () => content.changeSized((body) => this.body(body)));
  }

  private imports(content: Rewriter): void {
    repeat(
      content.changeNumber((count) => count + 1),
      () => {
        repeat(2, () => content.sized());
        const kind = content.byte();
        if (kind === FUNCTION) this.meter++;
        else if (kind !== 2) refuse("an import");
        // A function has its type. The memory has a flag, its size, and if flagged its largest size.
        const first = content.number();
        if (kind !== FUNCTION) repeat(1 + (first & 1), () => content.number());
      },
    );
    const names = [METER.module, METER.name].flatMap((letter) => [1, letter.charCodeAt(0)]);
    content.append([...names, FUNCTION, ...encoded(this.type)]);
  }

  private export(content: Rewriter): void {
    content.sized();
    if (content.byte() === FUNCTION) content.changeNumber(this.moved);
    else content.number();
  }

  private elements(content: Rewriter): void {
    if (content.number() !== 0 || content.byte() !== CONST) refuse("a table");
    content.number();
    content.byte();
    repeat(content.number(), () => content.changeNumber(this.moved));
  }

  private body(code: Rewriter): void {
    const fuel = encoded(this.fuel);
    const refill = [CALL, ...encoded(this.meter), ...FULL_TANK, SET, ...fuel];
    const burn = [GET, ...fuel, CONST, 1, MINUS, SET, ...fuel];
    const pass = [...burn, GET, ...fuel, CONST, 0, LESS, IF, 0x40, ...refill, END];
    repeat(code.number() * 2, () => code.number());
    while (!code.isDone) {
      const opcode = code.byte();
      if (opcode === CALL) code.changeNumber(this.moved);
      else if (opcode === EXTENDED) this.extended(code);
      else skipOperands(code, opcode);
      if (opcode === LOOP) code.replace(code.at, pass);
    }
  }

  /** Copying or filling memory is one instruction of any length, so it pays for each 64 bytes. */
  private extended(code: Rewriter): void {
    const start = code.at - 1;
    const opcode = code.number();
    if (opcode < 8) return;
    if (opcode !== COPY && opcode !== FILL) refuse("an instruction");
    const [fuel, length] = [encoded(this.fuel), encoded(this.fuel + 1)];
    const burn = [GET, ...fuel, GET, ...length, CONST, 6, SHIFT, MINUS, SET, ...fuel];
    code.replace(start, [SET, ...length, ...burn, GET, ...length, EXTENDED, opcode]);
    code.at += opcode === COPY ? 2 : 1;
  }
}

export function metered(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const [whole, metering] = [new Rewriter(binary), new Metering()];
  for (whole.at = HEADER_LENGTH; !whole.isDone;) {
    const id = whole.byte();
    whole.changeSized((content) => metering.section(id, content));
  }
  return whole.result();
}
