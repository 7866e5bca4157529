"use client";
import { useApi } from "@/components/api/use-api";
import { useApp } from "@/components/shell/session";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import type { Scene } from "@/lib/rules/running/scenes";
import { Radio } from "lucide-react";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { SceneList } from "./scene-list";
import { SceneView } from "./scene-view";

export function ScenesPage(): ReactNode {
  const app = useApp().id;
  const query = useApi<{ scenes: Scene[] }>(`/api/apps/${app}/scenes`);
  const wanted = useSearchParams().get("scene");
  const scenes = query.data?.scenes ?? [];
  const scene = scenes.find(({ name }) => name === wanted) ?? scenes[0];
  if (!scene) {
    return (
      <Page title="Scenes" width="wide">
        <Loaded query={query}>
          {() => (
            <EmptyState
              icon={<Radio />}
              title="No scenes yet"
              description="A scene is a moment, such as checkout, at which an application runs several rules. Give a rule a scene in its settings, and it appears here."
              action={<ButtonLink href={`/apps/${app}/rules`}>Go to the rules</ButtonLink>}
              className="mt-[10vh]"
            />
          )}
        </Loaded>
      </Page>
    );
  }
  const choose = (name: string): void =>
    history.replaceState(null, "", `?${new URLSearchParams({ scene: name })}`);
  return (
    <Page title="Scenes" width="fill">
      <div className="grid min-h-0 flex-1 max-xl:content-start max-xl:overflow-y-auto xl:grid-cols-[12rem_minmax(0,1fr)_23rem] 2xl:grid-cols-[16rem_minmax(0,1fr)_25rem]">
        <SceneList scenes={scenes} current={scene.name} onChoose={choose} />
        <SceneView key={scene.name} app={app} scene={scene} />
      </div>
    </Page>
  );
}
