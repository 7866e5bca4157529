import type { ComponentType } from "react";
import { HistoryButton, PublishButton } from "@/components/versions/publish-button";

/** The buttons at the end of the editor's header, in order. They read the rule with `useEditor`. */
export const HEADER_ACTIONS: readonly ComponentType[] = [HistoryButton, PublishButton];
