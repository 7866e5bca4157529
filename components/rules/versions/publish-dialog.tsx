"use client";

import { api } from "@/components/api/api";
import { refreshApi, useApi } from "@/components/api/use-api";
import { Callout } from "@/components/ui/callout";
import { Loaded } from "@/components/ui/loaded";
import { nodeTitle } from "@/lib/domain/rules/describe/describe-node";
import type { Committed } from "@/lib/platform/store/commit";
import type { ReleaseOptions } from "@/lib/rules/core/schemas";
import type { PublishPreview } from "@/lib/rules/versions/publish";
import type { Problem } from "@engine/tree/problem";
import { quoted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { mutate } from "swr";
import { BacktestBrief } from "../backtest/backtest-brief";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { useWording } from "../inspector/use-wording";
import { LookupsInRelease } from "../lookups/lookups-in-release";
import { lookupsUrl } from "../lookups/use-lookups";
import { reviewsUrl } from "../reviews/review-routes";
import { ReleaseTests } from "../rule-tests/release-tests";
import { AlsoAffects } from "./also-affects";
import { ReleaseDialog } from "./release-dialog";
import { RuleChange } from "./rule-change";

interface PublishDialogProps {
  /** The draft goes to a reviewer, and not live. */
  forReview: boolean;
  onClose: () => void;
}

function Unreached(): ReactNode {
  return (
    <Callout tone="warning" title="Nothing runs this rule yet">
      It has no scene or type, and no rule or workflow calls it. An application could run it only by
      its number. To have it run at a moment such as checkout, add a scene in the rule&apos;s
      settings.
    </Callout>
  );
}

export function PublishDialog({ forReview, onClose }: PublishDialogProps): ReactNode {
  const store = useEditorStore();
  const app = useEditor((state) => state.app);
  const rule = useEditor((state) => state.draft.rule);
  const wording = useWording(app);
  const url = `/api/apps/${app}/rules/${rule.id}/publish`;
  const [opened] = useState(Date.now);
  // What is published must be what was looked at, so the preview is neither reused nor renewed.
  const query = useApi<PublishPreview & { isUnreached: boolean }>(`${url}?opened=${opened}`, {
    revalidateOnFocus: false,
    revalidateOnReconnect: false,
  });

  function send<T>(to: string, body: object): Promise<T> {
    return api.post<T>(to, { ...body, revision: query.data?.revision }).catch((error: unknown) => {
      void query.mutate();
      throw error;
    });
  }
  const askReview = (note: string): Promise<{ review: number }> =>
    send(reviewsUrl(app), { rule: rule.id, note });

  async function publish(options: ReleaseOptions): Promise<Committed> {
    const committed = await send<Committed>(url, options);
    await store.getState().reload();
    void refreshApi(`/api/apps/${app}/versions`);
    void refreshApi(lookupsUrl(app));
    void mutate(`/api/apps/${app}/rules`);
    return committed;
  }

  function placeOf(problem: Problem): ReactNode {
    const node = query.data?.nodes.find(({ id }) => id === problem.node);
    if (!node) return undefined;
    const show = (): void => {
      onClose();
      store.getState().reveal(node.id);
      store.getState().openPanel("inspector");
    };
    return (
      <button type="button" className="link text-left" onClick={show}>
        {nodeTitle(node, wording)}
      </button>
    );
  }

  return (
    <ReleaseDialog
      size="xl"
      title={forReview ? `Submit ${quoted(rule.name)} for review` : `Publish ${quoted(rule.name)}`}
      description={
        forReview
          ? "The reviewer sees what you see here. If you edit the rule again, it needs a new review."
          : "Running applications pick this up within seconds. You can roll back from the history."
      }
      submitLabel="Publish"
      check={query.data}
      placeOf={placeOf}
      onRelease={publish}
      onAskReview={forReview ? askReview : undefined}
      onClose={onClose}
    >
      <Loaded query={query}>
        {(preview) => (
          <>
            <AlsoAffects rules={preview.alsoAffects} />
            {preview.isUnreached && <Unreached />}
            <RuleChange app={app} before={preview.published} after={preview}>
              <ReleaseTests
                app={app}
                reports={preview.tests}
                rule={rule.id}
                onAccepted={() => query.mutate()}
              />
              <LookupsInRelease app={app} preview={preview} />
              <BacktestBrief app={app} rule={rule.id} revision={preview.revision} />
            </RuleChange>
          </>
        )}
      </Loaded>
    </ReleaseDialog>
  );
}
