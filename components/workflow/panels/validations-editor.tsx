import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Input } from "@/components/ui/input";
import { Menu } from "@/components/ui/menu";
import type {
  FieldType,
  Field as FormField,
  Pattern,
  Validation,
} from "@/lib/domain/workflows/definition";
import { FIELD_TYPES } from "@/lib/domain/workflows/definition";
import { FILE_KINDS } from "@/lib/domain/workflows/file-words";
import type { Path } from "@/lib/domain/workflows/problem";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ItemBox, RequiredNumber, TextMember } from "./controls";
import { ConditionField, useFieldFacts } from "./formula-fields";
import { NameList } from "./name-list";
import { HookFields } from "./target-fields";
import { usePart, type Part } from "./use-part";

const MEGABYTE = 1_000_000;
const NO_PATTERN = { pattern: "", flags: [] };

/** Each check in words, the fields that it suits, and how it starts out. */
const CHECKS: { title: string; suits: readonly FieldType[]; start: Validation }[] = [
  { title: "At least", suits: ["number", "money"], start: { type: "min", value: 0 } },
  { title: "At most", suits: ["number", "money"], start: { type: "max", value: 1000 } },
  { title: "An email address", suits: ["string"], start: { type: "email" } },
  { title: "Fewest characters", suits: ["string"], start: { type: "min_length", value: 2 } },
  { title: "Most characters", suits: ["string"], start: { type: "max_length", value: 200 } },
  {
    title: "Matches a pattern",
    suits: ["string"],
    start: { type: "accept_pattern", regex_value: NO_PATTERN },
  },
  {
    title: "Does not match a pattern",
    suits: ["string"],
    start: { type: "reject_pattern", regex_value: { ...NO_PATTERN, pattern: "^\\s" } },
  },
  {
    title: "Kind of file",
    suits: ["file", "files"],
    start: { type: "file_type", value: ["image/*", "application/pdf"] },
  },
  {
    title: "Largest size, in MB",
    suits: ["file", "files"],
    start: { type: "file_size", value: 10 * MEGABYTE },
  },
  { title: "A condition holds", suits: FIELD_TYPES, start: { type: "formula", value: "" } },
  {
    title: "Ask another system",
    suits: FIELD_TYPES,
    start: { type: "api", api_value: {} },
  },
];

const titleOfCheck = ({ type }: Validation): string =>
  CHECKS.find(({ start }) => start.type === type)?.title ?? type;

function PatternFields({ path }: { path: Path }): ReactNode {
  const { value, set, type } = usePart<Pattern>(path);
  const flags = [...value.flags.join("")];
  return (
    <>
      <Input
        aria-label="Pattern"
        dir="ltr"
        className="font-mono text-xs"
        placeholder="^[A-Z]{2}-\d+$"
        value={value.pattern}
        onChange={({ target }) => type({ pattern: target.value })}
      />
      <Checkbox
        label="Ignore capitals"
        checked={flags.includes("i")}
        onChange={(isOn) =>
          set({ flags: isOn ? [...flags, "i"] : flags.filter((flag) => flag !== "i") })
        }
      />
    </>
  );
}

function CheckSettings({
  part: { path, value: check, set, type },
}: {
  part: Part<Validation>;
}): ReactNode {
  const facts = useFieldFacts(path);
  if (check.type === "email") return null;
  if (check.type === "formula")
    return (
      <ConditionField
        label="Condition"
        facts={facts}
        value={check.value}
        onChange={(value) => type({ value })}
      />
    );
  if (check.type === "api") return <HookFields path={[...path, "api_value"]} />;
  if ("regex_value" in check) return <PatternFields path={[...path, "regex_value"]} />;
  if (check.type === "file_type")
    return (
      <NameList
        label="Allowed"
        hint="Or type an ending such as .zip, or a media type."
        none="Choose kinds…"
        allowCustom
        options={[...FILE_KINDS].map(([value, label]) => ({ value, label }))}
        values={check.value}
        onChange={(value) => set({ value })}
      />
    );
  const isSize = check.type === "file_size";
  return (
    <RequiredNumber
      label={titleOfCheck(check)}
      value={isSize ? check.value / MEGABYTE : check.value}
      onChange={(value) => type({ value: isSize ? Math.round(value * MEGABYTE) : value })}
    />
  );
}

function Check({ path, onRemove }: { path: Path; onRemove: () => void }): ReactNode {
  const part = usePart<Validation>(path);
  return (
    <ItemBox title={titleOfCheck(part.value)} onRemove={onRemove}>
      <CheckSettings part={part} />
      <TextMember part={part} member="error" label="What to say if it fails" optional />
    </ItemBox>
  );
}

export function ValidationsEditor({
  field: { path, value, set },
}: {
  field: Part<FormField>;
}): ReactNode {
  const checks = value.validation;
  const offered = CHECKS.filter(({ suits }) => suits.includes(value.type)).filter(
    ({ start }) => start.type !== "api" || path.length === 2,
  );
  return (
    <>
      {checks.map((_check, index) => (
        <Check
          key={index}
          path={[...path, "validation", index]}
          onRemove={() => set({ validation: checks.toSpliced(index, 1) })}
        />
      ))}
      <Menu
        align="start"
        trigger={
          <Button size="sm" icon={<Plus />} className="self-start">
            Add check
          </Button>
        }
        items={offered.map(({ title, start }) => ({
          label: title,
          onSelect: () => set({ validation: [...checks, start] }),
        }))}
      />
    </>
  );
}
