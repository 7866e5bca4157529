import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { Time } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import { getState, isEndState, titleOf } from "@/lib/domain/workflows/definition";
import { valueOf } from "@/lib/domain/workflows/field-values";
import { valueInWords } from "@/lib/domain/workflows/field-words";
import { whyStranded } from "@/lib/domain/workflows/stranded";
import {
  actionsOf,
  answer,
  endChild,
  take,
  waitUntil,
  type Rules,
  type Trial,
} from "@/lib/domain/workflows/trial";
import { memberAt } from "@/lib/domain/workflows/world";
import { listed } from "@engine/words";
import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { useDesigner } from "../designer/designer-context";
import { ActionChoice } from "../forms/action-choice";
import { valuesOf } from "../forms/entries";
import { PersonPicker } from "../people/person-picker";
import { TaskList } from "../processes/task-list";
import { OutsideAnswer } from "./outside-answer";

const HOUR = 3_600_000;

interface TrialProps {
  trial: Trial;
  rules: Rules;
  onChange: (trial: Trial) => void;
}

function Clock({ trial, rules, onChange }: TrialProps): ReactNode {
  const { now } = trial.world;
  const next = Math.min(...trial.process.timers.map(({ dueAt }) => dueAt));
  const jumps = { "+1 hour": now + HOUR, "+1 day": now + 24 * HOUR, "To the next timer": next };
  return (
    <div role="group" aria-label="Clock" className="flex flex-wrap items-center gap-2">
      <Time exact value={now} className="w-full font-medium" />
      {Object.entries(jumps).map(([label, until]) => (
        <Button
          key={label}
          size="sm"
          disabled={until === Infinity || Boolean(trial.asking)}
          onClick={() => void waitUntil(trial, until, rules).then(onChange, toastError)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

function Children({ trial, rules, onChange }: TrialProps): ReactNode {
  const workflows = useDesigner((state) => state.surroundings.workflows);
  return trial.process.children
    ?.filter(({ end }) => !end)
    .map(({ id, title }) => {
      const workflow = workflows?.find(({ name }) => name === title);
      return (
        <Field key={id} label={<bdi>{`${workflow?.title ?? title} ${Number(id) + 1}`}</bdi>}>
          <Select
            placeholder="Let it end in…"
            value=""
            options={(workflow?.ends ?? []).map((name) => ({
              value: name,
              label: titleOf({ name }),
            }))}
            onChange={(end) => void endChild(trial, id, end, rules).then(onChange, toastError)}
          />
        </Field>
      );
    });
}

function Acting({ trial, rules, onChange, first }: TrialProps & { first: string }): ReactNode {
  const { definition, process, world } = trial;
  const [email, setEmail] = useState<string | undefined>(first);
  const by = memberAt(world.people, email);
  const actions = by ? actionsOf(trial, by) : [];
  const able = world.people.filter((person) =>
    actionsOf(trial, person).some(({ meta }) => meta?.inbox !== false),
  );
  return (
    <>
      <Field
        label="Act as"
        hint={able.length > 0 && `Can act now: ${listed(able.map(({ name }) => name))}.`}
      >
        <PersonPicker value={email} onChange={setEmail} />
      </Field>
      {actions.length === 0 ? (
        <p className="text-muted">There is nothing for this person to do here.</p>
      ) : (
        <ActionChoice
          key={`${email} ${trial.log.length}`}
          {...{ definition, actions }}
          values={process.fields}
          now={world.now}
          onSubmit={async (action, message, entries) =>
            onChange(
              await take(
                trial,
                { action, by, input: { message, fields: valuesOf(entries) } },
                rules,
              ),
            )
          }
        />
      )}
    </>
  );
}

function Story({ trial: { definition, process, world, log } }: { trial: Trial }): ReactNode {
  const values = definition.fields.map((field) => ({
    field,
    text: valueInWords(field, valueOf(process.fields, field.name), world.people),
  }));
  return (
    <>
      <ul aria-label="Fields" className="empty:hidden">
        {values
          .filter(({ text }) => text)
          .map(({ field, text }) => (
            <li key={field.name} className="wrap-anywhere">
              <bdi className="text-muted">{titleOf(field)}</bdi>: <bdi>{text}</bdi>
            </li>
          ))}
      </ul>
      <ol aria-label="What happened" className="flex flex-col gap-1.5 border-t pt-3">
        {log.map(({ text, isFault }, index) => (
          <li key={index} className={clsx("wrap-anywhere", isFault && "text-danger")}>
            <bdi>{text}</bdi>
          </li>
        ))}
      </ol>
    </>
  );
}

export function TrialView(props: TrialProps & { first: string }): ReactNode {
  const { trial, rules, onChange } = props;
  const { definition, process, world, asking } = trial;
  const state = getState(definition, process.state);
  const stranded = !asking && whyStranded(definition, process, world);
  return (
    <div className="grid gap-6 md:grid-cols-[3fr_2fr]">
      <div className="flex min-w-0 flex-col gap-4">
        <h3 className="font-semibold">
          {isEndState(definition, state.name) ? "Ended in" : "Now"}: <bdi>{titleOf(state)}</bdi>
        </h3>
        {stranded && (
          <Callout tone="warning" title="It would be stranded here">
            {stranded}
          </Callout>
        )}
        {state.task && process.tasks && (
          <TaskList step={state.task} tasks={process.tasks} showsExactTime />
        )}
        <Children {...props} />
        {asking && (
          <OutsideAnswer
            trial={trial}
            taken={asking}
            onAnswer={(reply) =>
              void answer(trial, asking, reply, rules).then(onChange, toastError)
            }
          />
        )}
        {state.actions.some(({ automatic }) => !automatic) && <Acting {...props} />}
      </div>
      <div className="flex min-w-0 flex-col gap-3">
        <Clock {...props} />
        <Story trial={trial} />
      </div>
    </div>
  );
}
