"use client";
import { Pagination } from "@/components/ui/pagination";
import type { Scene } from "@/lib/rules/running/scenes";
import { byId } from "@engine/tree/walk";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { SceneForm, type SceneTried } from "./scene-form";
import { SceneRuleCard } from "./scene-rule-card";

const PAGE_SIZE = 50;
/** With more rules than this, the answers are the overview, and each explanation is a click away. */
const FEW = 3;

/** A scene's rules, each with its answer once the scene has been tried, and the form to try it. */
export function SceneView({ app, scene }: { app: number; scene: Scene }): ReactNode {
  const [tried, setTried] = useState<SceneTried>();
  const [page, setPage] = useState(1);
  const runs = byId(tried?.runs.map((run) => ({ id: run.id ?? 0, run })) ?? []);
  const applied = tried?.runs.filter(({ state }) => state === "TRUE").length;
  return (
    <>
      <section
        aria-label="Rules of the scene"
        className="flex min-w-0 flex-col gap-3 bg-canvas p-4 md:p-6 xl:overflow-y-auto"
      >
        <header>
          <h2 className="text-base font-semibold wrap-anywhere">
            <bdi>{scene.name}</bdi>
          </h2>
          <p role="status" className="text-muted">
            {tried
              ? `${applied} of ${counted(tried.runs.length, "rule")} applied, ${tried.drafts ? "with drafts" : "as published"}.`
              : "When an application runs this scene, each of these rules gets its own copy of the facts."}
          </p>
        </header>
        <ul className="flex flex-col gap-2">
          {scene.rules.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((rule) => (
            <SceneRuleCard
              key={rule.id}
              {...{ app, rule, tried }}
              run={runs.get(rule.id)?.run}
              startsOpen={scene.rules.length <= FEW}
            />
          ))}
        </ul>
        <Pagination
          page={page}
          pageSize={PAGE_SIZE}
          total={scene.rules.length}
          onChange={setPage}
        />
      </section>
      <SceneForm app={app} scene={scene} tried={tried} onTried={setTried} />
    </>
  );
}
