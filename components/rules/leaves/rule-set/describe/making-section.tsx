"use client";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { withEntry } from "@/lib/domain/rules/leaves/rule-set/descriptions";
import type { JavaUse } from "@engine/drools/compile/uses";
import { findMapping } from "@engine/drools/mappings";
import { counted } from "@engine/words";
import type { ReactNode } from "react";
import { DraftInput, splitNames } from "../draft-input";
import { SettingGroup } from "../setting-group";
import { MemberRow, type SectionProps } from "./form-parts";

/** How rules make objects of a class, and in which order they give its fields. */
export function MakingSection(props: SectionProps): ReactNode {
  const { needs, described, changeClass } = props;
  const of = (kind: JavaUse["kind"]): JavaUse[] => needs.uses.filter((use) => use.kind === kind);
  const [constructors, [builder], [positions]] = [
    of("constructor"),
    of("builder"),
    of("positions"),
  ];
  if (constructors.length === 0 && !builder && !positions) return null;
  return (
    <SettingGroup
      title="Arguments"
      hint="Name the fields that they fill, in order and with commas."
    >
      {constructors.map((use) => (
        <ConstructorRow key={use.arguments?.length} {...props} use={use} />
      ))}
      {positions && (
        <MemberRow name={`${needs.name}(…;)`}>
          <DraftInput
            size="sm"
            aria-label={`Order of the fields of ${needs.name}`}
            placeholder="The fields by their @Position"
            value={described.positions?.join(", ") ?? ""}
            onChange={(text) =>
              changeClass({ positions: text ? splitNames(text) : undefined }, "positions")
            }
          />
        </MemberRow>
      )}
      {builder && (
        <MemberRow name="builder()">
          <Checkbox
            label="Each of its calls sets the field of the same name"
            checked={described.builder === true}
            onChange={(checked) => changeClass({ builder: checked || undefined })}
          />
        </MemberRow>
      )}
    </SettingGroup>
  );
}

function ConstructorRow({
  use,
  descriptions: { constructors },
  change,
}: SectionProps & { use: JavaUse }): ReactNode {
  const { owner, arguments: suggested = [] } = use;
  const count = suggested.length;
  const exact = `${owner}/${count}`;
  const key =
    !findMapping(constructors, exact) && findMapping(constructors, owner)?.length === count
      ? owner
      : exact;
  const fields = findMapping(constructors, key);
  const store = (names?: string[]): void =>
    change({ constructors: withEntry(constructors, key, names) }, exact);
  return (
    <MemberRow name={`new ${owner}(${suggested.map((name) => name || "…").join(", ")})`}>
      <DraftInput
        size="sm"
        aria-label={`Fields of new ${owner} with ${counted(count, "argument")}`}
        placeholder={counted(count, "field")}
        value={fields?.join(", ") ?? ""}
        onChange={(text) => store(text ? splitNames(text) : undefined)}
      />
      {fields && fields.length !== count && (
        <p className="text-xs text-danger">Name {counted(count, "field")}.</p>
      )}
      {!fields && suggested.every(Boolean) && (
        <Button size="sm" className="self-start" onClick={() => store(suggested)}>
          Use {suggested.join(", ")}
        </Button>
      )}
    </MemberRow>
  );
}
