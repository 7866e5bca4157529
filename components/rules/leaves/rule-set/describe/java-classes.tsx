"use client";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { downloadFile } from "@/components/ui/download";
import {
  classNeeds,
  withClass,
  type ClassNeeds,
} from "@/lib/domain/rules/leaves/rule-set/descriptions";
import clsx from "clsx";
import { Check, Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { SettingGroup } from "../setting-group";
import type { SettingsProps } from "../settings-props";
import { ClassForm, NO_CLASS } from "./class-form";
import { NameAdder } from "./form-parts";

const MOST_LISTED = 6;

type JavaClassesProps = SettingsProps & { readOnly?: boolean };

/** Lists the classes that need describing, and opens the form for them. */
export function JavaClasses(props: JavaClassesProps): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const all = classNeeds(props.outline.uses, props.fields);
  const open = all.filter(({ lacking, guessed }) => lacking + guessed > 0);
  const [first] = [...open, ...all];
  if (!first) return null;
  const hint =
    open.length > 0
      ? "Floe does not have your Java. Until it is described, Floe guesses, or a run fails."
      : "Nothing needs describing.";
  return (
    <SettingGroup title="Java classes" hint={hint}>
      {open.length > 0 && <ClassList classes={open.slice(0, MOST_LISTED)} onChoose={setChosen} />}
      {open.length > MOST_LISTED && (
        <p className="text-muted">And {open.length - MOST_LISTED} more.</p>
      )}
      <Button size="sm" className="self-start" onClick={() => setChosen(first.name)}>
        Describe the classes
      </Button>
      {chosen !== undefined && (
        <DescribeDialog
          {...props}
          all={all}
          needs={all.find(({ name }) => name === chosen) ?? first}
          onChoose={setChosen}
        />
      )}
    </SettingGroup>
  );
}

interface DescribeDialogProps extends JavaClassesProps {
  all: ClassNeeds[];
  needs: ClassNeeds;
  /** Without a name, it closes. */
  onChoose: (name?: string) => void;
}

function DescribeDialog({ all, onChoose, readOnly, ...form }: DescribeDialogProps): ReactNode {
  const { fields, needs, change } = form;
  function add(name: string): void {
    change(withClass(fields, name, {}));
    onChoose(name);
  }
  function download(): void {
    const { classes = {}, constants, methods, constructors } = fields;
    const json = JSON.stringify({ classes, constants, methods, constructors }, null, 2);
    downloadFile("classes.json", json, "application/json");
  }
  return (
    <Dialog
      title="Describe the Java classes"
      description="These are the parts of your application that the rules use. Changes go into the draft at once."
      size="xl"
      onClose={() => onChoose()}
      footer={
        <>
          <Button className="mr-auto" variant="ghost" icon={<Download />} onClick={download}>
            Download as JSON
          </Button>
          <Button variant="primary" onClick={() => onChoose()}>
            Done
          </Button>
        </>
      }
    >
      <div className="grid gap-4 md:h-[62dvh] md:grid-cols-[17rem_minmax(0,1fr)] md:grid-rows-[minmax(0,1fr)]">
        <nav aria-label="Classes" className="flex flex-col gap-2 overflow-auto p-1.5">
          <ClassList classes={all} current={needs.name} onChoose={onChoose} />
          {!readOnly && <NameAdder label="Another class" onAdd={add} />}
        </nav>
        <fieldset disabled={readOnly} className="min-w-0 overflow-auto p-1 md:border-l md:pl-4">
          <ClassForm key={needs.name} {...form} />
        </fieldset>
      </div>
    </Dialog>
  );
}

interface ClassListProps {
  classes: ClassNeeds[];
  current?: string;
  onChoose: (name: string) => void;
}

function ClassList({ classes, current, onChoose }: ClassListProps): ReactNode {
  return (
    <ul className="-mx-1.5">
      {classes.map((needs) => (
        <li key={needs.name}>
          <button
            type="button"
            aria-current={needs.name === current || undefined}
            onClick={() => onChoose(needs.name)}
            className={clsx(
              "flex h-8 w-full items-center justify-between gap-2 rounded-md px-1.5 text-left -outline-offset-2 hover:bg-hover",
              needs.name === current && "bg-hover font-medium",
            )}
          >
            <bdi className="truncate">{needs.name || NO_CLASS}</bdi>
            <State {...needs} />
          </button>
        </li>
      ))}
    </ul>
  );
}

function State({ lacking, guessed, uses }: ClassNeeds): ReactNode {
  if (lacking > 0) return <Badge tone="danger">{lacking + guessed} to describe</Badge>;
  if (guessed > 0) return <Badge tone="warning">{guessed} guessed</Badge>;
  if (uses.length === 0 || uses.some(({ state }) => state === "plain")) return null;
  return (
    <Badge tone="success" icon={<Check />}>
      Described
    </Badge>
  );
}
