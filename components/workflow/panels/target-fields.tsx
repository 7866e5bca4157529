import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { Switch } from "@/components/ui/switch";
import {
  HOOK_METHODS,
  type ActionType,
  type Hook,
  type Target,
} from "@/lib/domain/workflows/definition";
import type { Path } from "@/lib/domain/workflows/problem";
import { useState, type ReactNode } from "react";
import { useDesigner } from "../designer/designer-context";
import { Note, TextMember } from "./controls";
import { HeadersEditor } from "./headers-editor";
import { usePart, type Part } from "./use-part";

/** A target with an alias may leave its type to that. */
export function useTargetType({ type, alias_name }: Target): ActionType | undefined {
  const aliases = useDesigner((state) => state.surroundings.aliases);
  return type ?? aliases.find(({ name }) => name === alias_name)?.type;
}

function plainOptions(
  none: string,
  names: string[],
  chosen = "",
): { value: string; label: string }[] {
  return [...new Set(["", ...names, chosen])].map((value) => ({ value, label: value || none }));
}

export function HookFields({
  path,
  usualMethod = "post",
}: {
  path: Path;
  usualMethod?: Hook["method"];
}): ReactNode {
  const part = usePart<Hook>(path);
  const [hadBase] = useState(part.value.base_url !== undefined);
  if (useDesigner((state) => state.readOnly)) return <Note>Only editors see the address.</Note>;
  return (
    <>
      {(hadBase || part.value.base_url) && (
        <TextMember part={part} member="base_url" label="Base address" optional />
      )}
      <div className="grid grid-cols-[5.5rem_1fr] gap-3">
        <Field label="Method">
          <Select
            options={HOOK_METHODS.map((value) => ({ value, label: value.toUpperCase() }))}
            value={part.value.method ?? usualMethod}
            onChange={(method) => part.set({ method })}
          />
        </Field>
        <TextMember part={part} member="url" label="Address" placeholder="https://" />
      </div>
      <HeadersEditor part={part} />
    </>
  );
}

function RedisFields({ part, isEvent }: { part: Part<Target>; isEvent?: boolean }): ReactNode {
  const instances = useDesigner((state) => state.surroundings.redisInstances);
  const { redis_instance: instance, reply_ids = false } = part.value;
  return (
    <>
      <TextMember part={part} member="channel" label="Channel" />
      {!isEvent && <TextMember part={part} member="response_channel" label="Reply channel" />}
      {(instances.length > 1 || instance) && (
        <Field label="Redis server" error={part.errorOf("redis_instance")}>
          <Select
            options={plainOptions("The first one", instances, instance)}
            value={instance ?? ""}
            onChange={(name) => part.set({ redis_instance: name || undefined })}
          />
        </Field>
      )}
      {!isEvent && (
        <Switch
          label="Replies name their request"
          hint="Processes then need not take turns on the reply channel."
          checked={reply_ids}
          onChange={(isOn) => part.set({ reply_ids: isOn || undefined })}
        />
      )}
    </>
  );
}

/** Where an action or a notice is sent. */
export function TargetFields(props: {
  path: Path;
  type?: ActionType;
  isEvent?: boolean;
}): ReactNode {
  const { path, type, isEvent } = props;
  const part = usePart<Target>(path);
  const all = useDesigner((state) => state.surroundings.aliases);
  const aliases = all.filter((alias) => alias.type === type);
  const { alias_name: chosen } = part.value;
  const supplied = aliases
    .find(({ name }) => name === chosen)
    ?.keys.filter((key) => key !== "type");
  return (
    <>
      {(aliases.length > 0 || chosen) && (
        <Field
          label="Alias"
          hint={
            supplied
              ? `It sets ${supplied.join(", ")}, whatever is written below.`
              : "Settings that the operator keeps."
          }
          error={part.errorOf("alias_name")}
        >
          <Select
            options={plainOptions(
              "None",
              aliases.map(({ name }) => name),
              chosen,
            )}
            value={chosen ?? ""}
            onChange={(name) => part.set({ alias_name: name || undefined, type: type ?? "local" })}
          />
        </Field>
      )}
      {type === "hook_url" && <HookFields path={path} usualMethod={isEvent ? "get" : "post"} />}
      {type === "redis" && <RedisFields part={part} isEvent={isEvent} />}
    </>
  );
}
