import { randomUUID } from "node:crypto";
import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { parseJson, readText } from "./read-store";
import type { ServerLink } from "./server-link";
import { isObject } from "../json";
import { INBOX, SETTINGS_DOCUMENT, type LogSettings } from "../decisions/decision";
import type { DecisionSink } from "../decisions/decision-log";

/** While no server empties the inbox, clients must not fill the disk. */
const MOST_IN_INBOX = 1000;

const OFF: LogSettings = { enabled: false, samplePercent: 0, retentionDays: 0, mask: [] };

/** Settings that are not understood log nothing, since they may mask in a way that is new. */
function settingsIn(value: unknown): LogSettings {
  const isKnown = isObject(value) && value.format === 1 && Array.isArray(value.mask);
  return isKnown ? (value as unknown as LogSettings) : OFF;
}

export function folderSink(store: string, app: number): DecisionSink {
  const inbox = join(store, INBOX);
  return {
    async readSettings() {
      const text = await readText(join(store, String(app), "floe", `${SETTINGS_DOCUMENT}.json`));
      return settingsIn(text && parseJson(text));
    },
    async write(batch) {
      await mkdir(inbox, { recursive: true });
      if ((await readdir(inbox)).length >= MOST_IN_INBOX) throw new Error("The inbox is full.");
      const file = join(inbox, `${app}-${Date.now()}-${process.hrtime.bigint()}-${randomUUID()}`);
      try {
        await writeFile(`${file}.tmp`, JSON.stringify(batch));
        await rename(`${file}.tmp`, `${file}.json`);
      } finally {
        await rm(`${file}.tmp`, { force: true });
      }
    },
  };
}

export function serverSink(link: ServerLink): DecisionSink {
  return {
    readSettings: async () => settingsIn(await link.call("GET", "../decisions/settings")),
    write: (batch) => link.call("POST", "../decisions", { body: batch }),
  };
}
