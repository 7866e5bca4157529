import type { Surroundings } from "@/lib/domain/workflows/check-targets";
import { openApp } from "@/lib/platform/store/open-app";
import { workflowSettings } from "../settings";

export async function surroundingsOf(app: number): Promise<Surroundings> {
  const { aliases, redis, allowedHosts } = workflowSettings();
  const { rules } = await openApp(app);
  return {
    aliases: [...aliases].map(([name, alias]) => ({
      name,
      type: alias.type,
      keys: Object.keys(alias),
    })),
    redisInstances: [...redis.keys()],
    allowedHosts,
    rules: [...rules.values()].map(({ id, name }) => ({ id, name })),
  };
}
