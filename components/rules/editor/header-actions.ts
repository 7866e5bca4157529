import type { ComponentType } from "react";
import { BacktestButton } from "../backtest/backtest-button";
import { EditorRollout } from "../clients/editor-rollout";
import { TestsButton } from "../rule-tests/tests-button";
import { HistoryButton, PublishButton } from "../versions/publish-button";

/** The buttons at the end of the editor's header, in order. They read the rule with `useEditor`. */
export const HEADER_ACTIONS: readonly ComponentType[] = [
  EditorRollout,
  TestsButton,
  HistoryButton,
  BacktestButton,
  PublishButton,
];
