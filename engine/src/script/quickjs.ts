import type { QuickJSContext } from "quickjs-emscripten-core";
import { METER, metered } from "./metering/meter";

const PAGES_IN_MB = 16;
const NOT_ASCII = /[\u0080-\uffff]/;
const INITIAL_MB = 16;
/** With more, the host's own stack runs out before QuickJS notices. */
const STACK_BYTES = 256 * 1024;

/** A QuickJS of its own, in memory of its own. */
export interface QuickJs {
  context: QuickJSContext;
  memory: WebAssembly.Memory;
  /** Set when the memory cannot grow any more. */
  status: { isFull: boolean };
  /** `check` is called again and again while QuickJS works, and may throw to cut the work off. */
  meter: { check(): void };
  /** Runs `work`, which must not throw, and then puts the C stack back where it was. */
  keepingStack(work: () => void): void;
}

interface Emscripten {
  cwrap(name: string, result: null, parameters: string[]): (text: string) => void;
  lengthBytesUTF8(text: string): number;
  stringToUTF8(text: string, at: number, room: number): void;
  _work?: () => void;
}

export async function loadQuickJs(memoryMb: number): Promise<QuickJs> {
  const [core, { default: variant }] = await Promise.all([
    import("quickjs-emscripten-core"),
    import("@jitl/quickjs-singlefile-browser-release-sync"),
  ]);
  const { memory, status } = cappedMemory(memoryMb);
  const meter = { check(): void {} };
  const loaded = await withMeter(memory, meter, () =>
    core.newQuickJSWASMModuleFromVariant(core.newVariant(variant, { wasmMemory: memory })),
  );
  const context = loaded.newContext();
  context.runtime.setMaxStackSize(STACK_BYTES);

  // A script that is cut off leaves the stack pointer deep, and no snapshot of memory holds that.
  // Emscripten saves and restores it around any function of the module that takes a string.
  const emscripten = (loaded as unknown as { module: Emscripten }).module;
  copyAsciiNatively(emscripten, memory);
  const callWork = emscripten.cwrap("work", null, ["string"]);
  const keepingStack = (work: () => void): void => {
    emscripten._work = work;
    callWork("");
    emscripten._work = undefined;
  };
  return { context, memory, status, meter, keepingStack };
}

/** Emscripten copies a text letter by letter, which takes as long as a small script does. */
function copyAsciiNatively(emscripten: Emscripten, memory: WebAssembly.Memory): void {
  const { lengthBytesUTF8, stringToUTF8 } = emscripten;
  const encoder = new TextEncoder();
  emscripten.lengthBytesUTF8 = (text) =>
    NOT_ASCII.test(text) ? lengthBytesUTF8(text) : text.length;
  emscripten.stringToUTF8 = (text, at, room) => {
    if (room !== text.length + 1 || at === 0) return stringToUTF8(text, at, room);
    const bytes = new Uint8Array(memory.buffer, at, room);
    encoder.encodeInto(text, bytes);
    bytes[text.length] = 0;
  };
}

let lastLoad: Promise<unknown> | undefined;

/**
 * The package holds its binary and shows it only to `WebAssembly.instantiate`. So that is wrapped
 * for the moment of loading, one load at a time, and acts only on the module with this memory.
 */
function withMeter<T>(
  memory: WebAssembly.Memory,
  meter: QuickJs["meter"],
  load: () => Promise<T>,
): Promise<T> {
  const loading = Promise.resolve(lastLoad).then(async () => {
    const { instantiate } = WebAssembly;
    let isMetered = false;
    const wrapped = (
      binary: unknown,
      imports?: WebAssembly.Imports,
      ...more: unknown[]
    ): unknown => {
      const isOurs = Object.values(imports ?? {}).some((part) =>
        Object.values(part).includes(memory),
      );
      if (!isOurs) return Reflect.apply(instantiate, WebAssembly, [binary, imports, ...more]);
      isMetered = true;
      const own = { [METER.module]: { [METER.name]: () => meter.check() } };
      return instantiate(metered(binary as Uint8Array), { ...imports, ...own });
    };
    Object.assign(WebAssembly, { instantiate: wrapped });
    const loaded = await load().finally(() => Object.assign(WebAssembly, { instantiate }));
    if (!isMetered) throw new Error("Its time limit could not be set up.");
    return loaded;
  });
  lastLoad = loading.catch(() => undefined);
  return loading;
}

/** QuickJS's own memory limit misses large arrays, and a script can catch the error. */
function cappedMemory(memoryMb: number): Pick<QuickJs, "memory" | "status"> {
  const pages = { initial: INITIAL_MB * PAGES_IN_MB, maximum: memoryMb * PAGES_IN_MB };
  const memory = new WebAssembly.Memory(pages);
  const status = { isFull: false };
  const grow = memory.grow.bind(memory);
  memory.grow = (more) => {
    // Emscripten asks for a generous amount and then for less, so only the last answer counts.
    status.isFull = true;
    const before = grow(more);
    status.isFull = false;
    return before;
  };
  return { memory, status };
}
