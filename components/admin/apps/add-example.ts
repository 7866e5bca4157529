import { api } from "@/components/api/api";

/** Adds the example app, and gives the address at which a newcomer starts: its discount rule. */
export async function addExample(): Promise<string> {
  const { id } = await api.post<{ id: number }>("/api/example-app");
  return `/apps/${id}/rules/1?welcome`;
}
