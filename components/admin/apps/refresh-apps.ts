import { refreshSession } from "@/components/shell/session";
import { mutate } from "swr";

export async function refreshApps(): Promise<void> {
  await Promise.all([mutate("/api/apps"), refreshSession()]);
}
