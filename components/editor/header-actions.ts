import type { ComponentType } from "react";
import { BacktestButton } from "@/components/backtest/backtest-button";
import { EditorRollout } from "@/components/clients/editor-rollout";
import { TestsButton } from "@/components/rule-tests/tests-button";
import { HistoryButton, PublishButton } from "@/components/versions/publish-button";

/** The buttons at the end of the editor's header, in order. They read the rule with `useEditor`. */
export const HEADER_ACTIONS: readonly ComponentType[] = [
  EditorRollout,
  TestsButton,
  HistoryButton,
  BacktestButton,
  PublishButton,
];
