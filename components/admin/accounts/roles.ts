import type { Role } from "@/lib/access/accounts/caller";

export const ROLE_WORDS: Record<Role, { label: string; may: string }> = {
  runner: { label: "Run only", may: "Runs published rules, and can change nothing." },
  viewer: { label: "Viewer", may: "Reads and tries rules, and takes part in workflows." },
  editor: { label: "Editor", may: "Edits drafts, but cannot publish them." },
  publisher: { label: "Publisher", may: "Edits, reviews, publishes and rolls back." },
  admin: { label: "Admin", may: "Does everything, and manages apps, people and tokens." },
};
