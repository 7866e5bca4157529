import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { fieldNamed, titleOf } from "@/lib/domain/workflows/definition";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import { requestOf } from "@/lib/domain/workflows/mapping";
import { followArrows, processFacts } from "@/lib/domain/workflows/routing";
import type { Reply } from "@/lib/domain/workflows/step";
import { destinationsOf } from "@/lib/domain/workflows/transitions";
import type { Taken, Trial } from "@/lib/domain/workflows/trial";
import { useState, type ReactNode } from "react";
import { valuesOf, type Entries } from "../forms/entries";
import { FieldControl } from "../forms/field-control";

interface OutsideAnswerProps {
  trial: Trial;
  taken: Taken;
  onAnswer: (reply: Reply | { error: string }) => void;
}

function HttpAnswer({
  trial: { definition, process, world },
  taken: { action, input },
  onAnswer,
}: OutsideAnswerProps): ReactNode {
  const [typed, setTyped] = useState<Entries>(new Map());
  const request = requestOf(action, processFacts(definition, process, input.fields, world), world);
  if ("error" in request) return <Callout tone="danger">{request.error}</Callout>;
  const fields = Object.keys(action.response ?? {}).flatMap(
    (name) => fieldNamed(definition, name) ?? [],
  );
  const values = { sent: input.fields, answered: valuesOf(typed) };
  return (
    <>
      <p className="font-mono text-xs wrap-anywhere text-muted">
        {(action.method ?? "post").toUpperCase()} {request.url} {JSON.stringify(request.body)}
      </p>
      {fields.map((field) => (
        <Field key={field.name} label={<bdi>{titleOf(field)}</bdi>}>
          <FieldControl
            field={field}
            entry={typed.get(field.name)}
            onChange={(entry) => setTyped(new Map(typed).set(field.name, entry))}
          />
        </Field>
      ))}
      <Button
        variant="primary"
        className="self-start"
        onClick={() => onAnswer(followArrows(definition, process, action, values, world))}
      >
        Answer
      </Button>
    </>
  );
}

/** A trial calls nobody, so the designer answers in the other system's place. */
export function OutsideAnswer(props: OutsideAnswerProps): ReactNode {
  const {
    trial: { definition },
    taken: { action },
    onAnswer,
  } = props;
  const states = destinationsOf(definition, action) ?? definition.states.map(({ name }) => name);
  return (
    <div className="flex flex-col gap-3 rounded-lg border p-3">
      <p>
        <bdi className="font-medium">{titleOf(action)}</bdi> would call another system. Answer in
        its place.
      </p>
      {action.type === "http" && <HttpAnswer {...props} />}
      <div className="flex flex-wrap gap-2">
        {action.type !== "http" &&
          states.map((state) => (
            <Button key={state} onClick={() => onAnswer({ state, fields: [] })}>
              <bdi>{titleAmong(definition.states, state)}</bdi>
            </Button>
          ))}
        <Button onClick={() => onAnswer({ error: "The other system did not answer." })}>
          Let it fail
        </Button>
      </div>
    </div>
  );
}
