import type { ComponentType } from "react";

/** The buttons at the end of the editor's header, in order. They read the rule with `useEditor`. */
export const HEADER_ACTIONS: readonly ComponentType[] = [];
