import { mutate } from "swr";
import { refreshSession } from "@/components/shell/session";

export async function refreshApps(): Promise<void> {
  await Promise.all([mutate("/api/apps"), refreshSession()]);
}
