import { expect, it } from "vitest";
import { checkDefinition } from "./check-definition";
import { flow, flowWith, SURROUNDINGS } from "./testing/flows";

const approve = { name: "approve", vote: "approve" };
const asking = (task: object, actions: object[] = [approve]) =>
  flow({ task: { to: [{ kind: "manager" }], ...task }, actions });
const routed = (when: string) =>
  flowWith(
    { routes: [{ when, next_state: "done" }] },
    { fields: [{ name: "amount", type: "number" }] },
  );
const withFields = (...fields: object[]) => flow({}, { fields });
const starting = (start: object) =>
  flow({ children: { start: [start] }, actions: [{ name: "go", automatic: true }] });
const CHECK = {
  name: "check",
  title: "Check",
  fields: [{ name: "cost", meta: { title: "Cost" } }],
  firstActions: [
    { name: "send", required_fields: ["cost"] },
    { name: "explain", required_fields: [], message_required: true },
  ],
  ends: ["done"],
};

it.each([
  [asking({ to: [] }), "Say who is asked"],
  [asking({}, [{ name: "no", vote: "reject" }]), "counts as approval"],
  [asking({}, [{ ...approve, next_state: "open" }, { name: "end" }]), "leads nowhere yet"],
  [asking({}, [{ ...approve, url: "http://127.0.0.1" }]), "A vote leads straight"],
  [asking({ to: [{ kind: "field", field: "boss" }] }), "holds a person"],
  [asking({ to: [{ kind: "rule", rule: 9 }] }), "no published rule 9"],
  [asking({ escalate_to: { kind: "manager" } }), "Give the tasks a deadline"],
  [asking({ due: { days: 2 } }), "business_day, day"],
  [asking({ exclude_earlir: true }), '"exclude_earlir" has no effect'],
  [flow({ actions: [approve] }), "nobody is asked"],
  [routed("amont > 1"), 'no field "amont"'],
  [routed("amount > ?"), "not filled in yet"],
  [
    flowWith({ type: "http", url: "http://{amount}.example.com/", next_state: "done" }),
    "only after the site's name",
  ],
  [flowWith({ type: "http", url: "http://127.0.0.1/" }), "Say where it leads"],
  [withFields({ name: "a", formula: "b" }, { name: "b", formula: "a" }), "worked out from itself"],
  [
    withFields(
      { name: "lines", type: "list", columns: [{ name: "cost" }] },
      { name: "sum", formula: "SUM(lines.price)" },
    ),
    'no field "lines.price"',
  ],
  [starting({ workflow: "check", action: "send" }), '"Check" needs "Cost" to begin'],
  [starting({ workflow: "check", action: "explain" }), "needs a message"],
  [starting({ workflow: "other" }), 'no workflow "other"'],
])("a deploy check of steps, case %#", (source, message) => {
  const { problems } = checkDefinition(source, { ...SURROUNDINGS, workflows: [CHECK] });
  expect(problems.map((problem) => problem.message)).toContainEqual(
    expect.stringContaining(message),
  );
});
