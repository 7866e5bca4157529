import { route } from "@/lib/access/route";
import { flushDecisions } from "@/lib/rules/decisions/log-decisions";
import {
  changeLogSettings,
  logSettingsAnswer,
  logSettingsChange,
  readLogSettings,
} from "@/lib/rules/decisions/settings";

export const GET = route(
  { summary: "Read the decision log's settings", access: "runner", response: logSettingsAnswer },
  async ({ app }) => ({ format: 1, ...(await readLogSettings(app)) }),
);

export const PATCH = route(
  {
    summary: "Change the decision log's settings",
    access: "admin",
    body: logSettingsChange,
    response: logSettingsAnswer,
  },
  async ({ caller, app, body }) => {
    // Runs made so far go by the old settings, and the very next one by the new.
    await flushDecisions(app);
    const settings = await changeLogSettings(caller, app, body);
    await flushDecisions(app);
    return { format: 1, ...settings };
  },
);
