import { POST as diff } from "@/app/api/apps/[app]/files/diff/route";
import { POST as pull } from "@/app/api/apps/[app]/files/pull/route";
import { POST as push } from "@/app/api/apps/[app]/files/push/route";
import { member } from "@/lib/access/accounts/testing/members";
import { createToken } from "@/lib/access/accounts/tokens";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { diffCommand, pullCommand, pushCommand } from "../../commands/files";
import { runCommand } from "../../commands/run";
import { testCommand } from "../../commands/test";
import { typesCommand } from "../../commands/types";

const ROUTES = { diff, pull, push };
const COMMANDS = {
  ...{ diff: diffCommand, pull: pullCommand, push: pushCommand },
  ...{ run: runCommand, test: testCommand, types: typesCommand },
};

/** A temporary folder, and the commands that work on it. */
export function folder() {
  const dir = fs.mkdtempSync(join(tmpdir(), "floe-files-"));
  onTestFinished(() => fs.rmSync(dir, { recursive: true }));
  const read = (path: string) => fs.readFileSync(join(dir, path), "utf8");
  const write = (path: string, content: unknown) => {
    fs.mkdirSync(dirname(join(dir, path)), { recursive: true });
    const text = typeof content === "string" ? content : JSON.stringify(content, null, 2);
    fs.writeFileSync(join(dir, path), text);
    return join(dir, path);
  };
  return {
    dir,
    read,
    write,
    json: (path: string) => JSON.parse(read(path)),
    remove: (path: string) => fs.rmSync(join(dir, path)),
    replace(path: string, from: string, to: string) {
      if (!read(path).includes(from)) throw new Error(`${path} lacks ${from}`);
      write(path, read(path).replace(from, to));
    },
    /** Every file's text, by path. */
    all() {
      const paths = fs.readdirSync(dir, { recursive: true, encoding: "utf8" }).sort();
      const files = paths.filter((path) => fs.statSync(join(dir, path)).isFile());
      return Object.fromEntries(files.map((path) => [path, read(path)]));
    },
    floe: (name: keyof typeof COMMANDS, ...args: string[]) => floe(name, dir, ...args),
  };
}

export async function floe(name: keyof typeof COMMANDS, ...args: string[]) {
  const lines: string[] = [];
  const spies = (["log", "error"] as const).map((level) =>
    vi.spyOn(console, level).mockImplementation((line) => void lines.push(line)),
  );
  await COMMANDS[name]()
    .parseAsync(args, { from: "user" })
    .catch((error: Error) => {
      lines.push(error.message);
      process.exitCode = 1;
    });
  const code = process.exitCode ?? 0;
  process.exitCode = undefined;
  for (const spy of spies) spy.mockRestore();
  return { code, said: lines.join("\n") };
}

/** Has the commands reach this process's own routes, with a token of that role. */
export async function connect(role = "admin") {
  const { secret } = await createToken((await member("admin")).caller, { name: "CI", role });
  vi.stubEnv("FLOE_TOKEN", secret);
  vi.stubEnv("FLOE_URL", "http://127.0.0.1");
  vi.stubGlobal("fetch", (url: string, init: RequestInit) => {
    const [, app, verb] = /apps\/(\d+)\/files\/(\w+)$/.exec(url)!;
    return ROUTES[verb](new Request(url, init), { params: Promise.resolve({ app }) });
  });
  onTestFinished(() => void vi.unstubAllGlobals());
}

export async function checkout(app: number) {
  const files = folder();
  const { code, said } = await files.floe("pull", "--app", String(app));
  if (code !== 0) throw new Error(said);
  return files;
}
