"use client";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { findLeaf, type CatalogLeaf } from "@/lib/domain/rules/clients/catalog";
import { sameJson } from "@engine/json";
import type { ReactNode } from "react";
import { useCatalogLanes, useWholeCatalog } from "./use-leaf-catalog";

/** Says when only lanes have a leaf, and lets one choose whose form to see when they differ. */
export function LaneField({ app, leaf }: { app: number; leaf: CatalogLeaf }): ReactNode {
  const { trunk, lanes } = useWholeCatalog(app);
  const forms = [trunk, ...lanes.map(({ leaves }) => leaves)].flatMap(
    (leaves) => findLeaf(leaves, leaf.clazz) ?? [],
  );
  const options = forms.map(({ lane }) => ({
    value: lane ?? "",
    label: lane ? `Lane ${lane}` : "Clients in no lane",
  }));
  return (
    <>
      {forms.every(({ lane }) => lane) && (
        <Callout>
          Only clients in {forms.length > 1 ? "lanes" : <bdi>the lane {leaf.lane}</bdi>} have this
          step.
        </Callout>
      )}
      {forms.some(({ fields }) => !sameJson(fields, leaf.fields)) && (
        <Field label="Show the fields of">
          <Select
            options={options}
            value={leaf.lane ?? ""}
            onChange={(lane) => useCatalogLanes.setState({ [app]: lane || undefined })}
          />
        </Field>
      )}
    </>
  );
}
