"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Loaded } from "@/components/ui/loaded";
import { Skeleton } from "@/components/ui/skeleton";
import { Switch } from "@/components/ui/switch";
import { useSubmit } from "@/components/ui/use-submit";
import type { FactInput } from "@/lib/domain/rules/facts/rule-facts";
import { readJsonObject } from "@/lib/domain/typed/json";
import type { Scene, SceneAnswer } from "@/lib/rules/running/scenes";
import type { JsonObject } from "@engine/json";
import { Play } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FactsForm, firstInput, type FactsInput } from "../facts/facts-form";
import { useFacts } from "../facts/use-facts";
import { useTryInputs } from "../try/try-store";

/** One finished try of a scene, with what went into it. */
export interface SceneTried extends SceneAnswer {
  given: JsonObject;
  input: FactsInput;
  drafts: boolean;
}

interface SceneFormProps {
  app: number;
  scene: Scene;
  tried?: SceneTried;
  onTried: (tried: SceneTried) => void;
}

/** It shares its facts with the editor's Try panel, so a case can be followed into a rule. */
export function SceneForm({ app, scene, tried, onTried }: SceneFormProps): ReactNode {
  const url = `/api/apps/${app}/scenes/try`;
  const [drafts, setDrafts] = useState(scene.rules.every(({ pending }) => pending === "joins"));
  const search = new URLSearchParams({ scene: scene.name, drafts: String(drafts) });
  const query = useApi<{ inputs: FactInput[] }>(`${url}?${search}`, { keepPreviousData: true });
  const { samples, loaded } = useFacts(app);
  const input =
    useTryInputs((inputs): FactsInput | undefined => inputs[app]) ??
    firstInput(samples, query.data?.inputs);
  const isStale =
    tried &&
    (tried.input.text !== input.text || tried.input.ts !== input.ts || tried.drafts !== drafts);

  const { submit, pending, error } = useSubmit(async () => {
    const { value: given, error: notJson } = readJsonObject(input.text);
    if (!given) throw new Error(notJson);
    const request = { scene: scene.name, drafts, facts: given, ts: input.ts };
    onTried({ ...(await api.post<SceneAnswer>(url, request)), given, input, drafts });
  });
  const change = (next: FactsInput): void => void useTryInputs.setState({ [app]: next });
  return (
    <form
      aria-label="Try the scene"
      onSubmit={submit}
      className="max-xl:border-t xl:overflow-y-auto xl:border-l"
    >
      <div className="flex flex-col gap-3 px-4 pt-4 md:pt-6">
        <h2 className="text-base font-semibold">Try the scene</h2>
        <Loaded query={query}>
          {({ inputs }) =>
            loaded ? (
              <FactsForm app={app} wanted={inputs} value={input} onChange={change} />
            ) : (
              <Skeleton />
            )
          }
        </Loaded>
      </div>
      <div className="sticky bottom-0 flex flex-col gap-2 bg-surface px-4 py-3">
        <div className="flex items-center gap-4">
          <Button
            type="submit"
            variant="primary"
            icon={<Play />}
            loading={pending}
            disabled={!loaded}
          >
            Run
          </Button>
          {scene.rules.some(({ hasDraft }) => hasDraft) && (
            <Switch label="With drafts" checked={drafts} onChange={setDrafts} />
          )}
        </div>
        {isStale && <Callout tone="accent">Run it again to see the effect of your change.</Callout>}
        {error && <Callout tone="danger">{error}</Callout>}
      </div>
    </form>
  );
}
