import { useApi } from "@/components/api/use-api";
import { USUAL_CALENDAR } from "@/lib/domain/workflows/calendar";
import type { World } from "@/lib/domain/workflows/world";

export const DIRECTORY = "/api/directory";

type Directory = Omit<World, "now">;

const UNREAD: Directory = { people: [], calendar: USUAL_CALENDAR };

/** The organisation's people and calendar. Nobody is in it until it is read. */
export function useDirectory(): Directory & { isRead: boolean } {
  const { data } = useApi<Directory>(DIRECTORY, { dedupingInterval: 2000 });
  return { ...(data ?? UNREAD), isRead: data !== undefined };
}
