import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { install, root } from "./project.js";

// Installs what would be released into empty folders, and does the main job with it.

const scratch = mkdtempSync(join(tmpdir(), "floe-package-"));
const running = [];

function output(cwd, command, ...args) {
  return execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

function pack(folder) {
  const [{ filename }] = Object.values(
    JSON.parse(output(folder, "npm", "pack", "--json", "--pack-destination", scratch)),
  );
  return join(scratch, filename);
}

function emptyProjectWith(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  output(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return folder;
}

/** Starts a server, and gives the address that it prints. */
function serve(cwd, args, env) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  running.push({ child, exited: once(child, "exit") });
  return new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(chunk)?.[0];
      if (address) resolve(address);
    });
    child.on("exit", () => reject(new Error(`${args.join(" ")} ended before it was ready.`)));
  });
}

async function post(url, body, token) {
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
  assert.ok(response.ok, `${url}: ${await response.clone().text()}`);
  return response.json();
}

/** The discount comes from a JavaScript leaf, so that the sandbox and its thread are tried too. */
function discountRule(discount) {
  const leaf = (id, type, confName, fields) => ({
    id,
    type,
    confName,
    confField: JSON.stringify(fields),
  });
  return {
    bases: [{ id: 1, confId: 1, scenes: "checkout" }],
    confs: [
      { id: 1, type: 1, sonIds: "2,3" },
      leaf(2, 5, "floe.Condition", { expression: "total >= 100" }),
      leaf(3, 6, "floe.Script", {
        language: "javascript",
        source: `output = ${discount}`,
        key: "discount",
      }),
    ],
  };
}

async function expectDiscount(service, expected) {
  const ask = async () =>
    (await post(`${service}/checkout`, { total: 120 })).runs[0]?.facts.discount;
  for (let tries = 0; tries < 300 && (await ask()) !== expected; tries += 1) await sleep(100);
  assert.equal(await ask(), expected);
}

async function checkMainJob(folder, serviceFolder) {
  const floe = join(folder, "node_modules/.bin/floe");
  const url = await serve(folder, [floe, "start", "--port", "0"]);
  const token = output(folder, floe, "token", "create", "--role", "admin");
  const page = await (await fetch(url)).text();
  const script = /src="(\/_next\/static\/[^"]+)"/.exec(page)?.[1];
  assert.equal((await fetch(url + script)).status, 200);
  assert.equal((await fetch(`${url}/api-docs`)).status, 200);

  const { id } = await post(`${url}/api/apps`, { name: "Shop" }, token);
  const app = `${url}/api/apps/${id}`;
  const { version } = await post(`${app}/import?publish=true`, discountRule(10), token);
  const { runs } = await post(`${app}/run`, { id: 1, facts: { total: 120 } }, token);
  assert.equal(runs[0].facts.discount, 10);

  const env = { FLOE_STORE: join(folder, "data/ice-data"), FLOE_APP: String(id), PORT: "0" };
  const service = await serve(serviceFolder, ["server.js"], env);
  await expectDiscount(service, 10);
  await post(`${app}/import?publish=true`, discountRule(15), token);
  await expectDiscount(service, 15);
  await post(`${app}/rollback`, { version }, token);
  await expectDiscount(service, 10);
}

function checkEngine(folder) {
  const use = (load) => `
    const { compileExpression, createEngine } = ${load("floe-engine")};
    const { connect } = ${load("floe-engine/client")};
    const { compileDrl } = ${load("floe-engine/drools")};
    const engine = createEngine();
    engine.load(${JSON.stringify(discountRule(10))});
    engine.run({ id: 1, facts: { total: 120 } }).then(([{ facts }]) => {
      const price = compileExpression("qty * 2.5").evaluate({ qty: 2 });
      console.log(price, facts.discount, typeof connect, typeof compileDrl);
    });`;
  writeFileSync(
    join(folder, "use.mjs"),
    use((name) => `await import("${name}")`),
  );
  writeFileSync(
    join(folder, "use.cjs"),
    use((name) => `require("${name}")`),
  );
  for (const file of ["use.mjs", "use.cjs"]) {
    assert.equal(output(folder, process.execPath, file), "5 10 function function");
  }

  const typed = `import { createEngine } from "floe-engine";
    import { connect } from "floe-engine/client";
    export const state: string | null | undefined = createEngine().runSync({ id: 1 })[0]?.state;
    // @ts-expect-error: a client needs to know where its rules are
    void connect({});`;
  for (const file of ["typed.mts", "typed.cts"]) writeFileSync(join(folder, file), typed);
  const tsc = join(root, "node_modules/.bin/tsc");
  output(folder, tsc, "--noEmit", "--strict", "--module", "nodenext", "typed.mts", "typed.cts");
}

try {
  install();
  const service = emptyProjectWith("service", pack(join(root, "engine")));
  checkEngine(service);
  copyFileSync(join(root, "examples/service/server.js"), join(service, "server.js"));
  await checkMainJob(emptyProjectWith("from-tarball", pack(root)), service);
  await checkMainJob(emptyProjectWith("from-git", `git+${pathToFileURL(root)}`), service);
  console.log("The engine's tarball, Floe's tarball and a git install all do the main job.");
} finally {
  for (const { child } of running) child.kill();
  await Promise.all(running.map(({ exited }) => exited));
  rmSync(scratch, { recursive: true, force: true });
}
