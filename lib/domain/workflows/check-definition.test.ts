import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkDefinition } from "./check-definition";
import { hookAddress, isHostAllowed } from "./hook-address";
import { describeProblem } from "./problem";
import { definitionOf, flow, flowWith, SURROUNDINGS } from "./testing/flows";

const found = (source: unknown) =>
  checkDefinition(source, SURROUNDINGS).problems.map(
    (problem) => `${problem.severity} ${problem.code} ${describeProblem(problem).split(":")[0]}`,
  );

const ACTION = "states[0].actions[0]";
const finish = { name: "finish", access_role: ["clerk"] };
const withField = (field: object) => flow({}, { fields: [{ name: "x", ...field }] });
const withTimer = (timer: object) => flow({ jobs: [{ time: { second: 1 }, ...timer }] });

describe("a deploy check", () => {
  it.each([
    [
      flowWith({ next_state: "done", required_fields: ["nope"] }),
      `unknown_field ${ACTION}.required_fields[0]`,
    ],
    [flowWith({ send_fields: ["*", "nope"] }), `unknown_field ${ACTION}.send_fields[1]`],
    [
      flow({ actions: [finish, { name: "go", next_state: "nope" }] }),
      "unknown_state states[0].actions[1].next_state",
    ],
    [
      flowWith({ type: "rule", rule: 1, next_states: ["done", "nope"] }),
      `unknown_state ${ACTION}.next_states[1]`,
    ],
    [flowWith({ alias_name: "nope" }), `unknown_alias ${ACTION}.alias_name`],
    [
      flow({ events: [{ name: "onInit", alias_name: "nope" }] }),
      "unknown_alias states[0].events[0].alias_name",
    ],
    [
      flow({ events: [{ name: "onEnter", url: "http://127.0.0.1" }] }),
      "bad_shape states[0].events[0].name",
    ],
    [flowWith({ type: "hook" }), `bad_shape ${ACTION}.type`],
    [flowWith({ type: "hook_url", url: "file:///x" }), `bad_url ${ACTION}.url`],
    [
      flowWith({ url: "http://127.0.0.1", headers: { key: "a\r\nb: c" } }),
      `bad_shape ${ACTION}.headers.key`,
    ],
    [flowWith({ type: "redis", channel: "a" }), `no_channel ${ACTION}.response_channel`],
    [flowWith({ channel: "a", response_channel: "a" }), `same_channel ${ACTION}.response_channel`],
    [
      flowWith({ channel: "a", response_channel: "b", redis_instance: "nope" }),
      `unknown_redis ${ACTION}.redis_instance`,
    ],
    [flowWith({ type: "rule", rule: 2 }), `unknown_rule ${ACTION}.rule`],
    [flowWith({ rule: 1 }, { fields: [{ name: "next_state" }] }), `reserved_field ${ACTION}.rule`],
    [
      flowWith({ access_role: ["a"], access_roles: ["b"] }),
      `two_role_lists ${ACTION}.access_roles`,
    ],
    [flow({ actions: [finish, finish] }), "duplicate_name states[0].actions[1].name"],
    [flow({}, {}, { name: "island", actions: [finish] }), "unreachable_state states[1]"],
    [
      flowWith({ rule: 1, next_states: ["done"] }, {}, { name: "island" }),
      "unreachable_state states[1]",
    ],
    [flow({}, { start_state: "nope" }), "unknown_state start_state"],
    [flow({}, { end_state: ["done", "open"] }), "start_is_end start_state"],
    [flow({}, { workflow_name: "../x" }), "bad_shape workflow_name"],
    [withField({ type: "colour" }), "bad_shape fields[0].type"],
    [withField({ validation: [{ type: "min" }] }), "bad_shape fields[0].validation[0].value"],
    [
      withField({ validation: [{ type: "file_size", value: 1 }] }),
      "wrong_validation fields[0].validation[0]",
    ],
    [
      withField({ validation: [{ type: "accept_pattern", regex_value: { pattern: "(" } }] }),
      "bad_pattern fields[0].validation[0].regex_value",
    ],
    [withTimer({ state_name: "nope" }), "unknown_state states[0].jobs[0].state_name"],
    [withTimer({ action_name: "nope" }), "unknown_action states[0].jobs[0].action_name"],
    [withTimer({ time: {} }), "no_time states[0].jobs[0].time"],
    [
      withTimer({ time: { day: { __add: [1, { $field: "nope" }] } } }),
      "unknown_field states[0].jobs[0].time.day.__add[1].$field",
    ],
    [
      withTimer({ time: { day: { __if: { __gt: [1] }, __then: 1 } } }),
      "bad_calculation states[0].jobs[0].time.day.__if.__gt",
    ],
  ])("places error %#", (source, expected) => {
    expect(found(source)).toEqual([`error ${expected}`]);
  });

  it.each([
    [flowWith({ set_fields: { is_done: false } }), `undeclared_field ${ACTION}.set_fields.is_done`],
    [flowWith({ acess_role: ["manager"] }), `unknown_key ${ACTION}.acess_role`],
    [flowWith({ url: "https://hooks.example/x" }), `host_not_allowed ${ACTION}.url`],
    [flowWith({ type: "local", alias_name: "app" }), `alias_ignored ${ACTION}.alias_name`],
    [flowWith({ url: "http://127.0.0.1" }, {}, { name: "stuck" }), "dead_end states[1]"],
  ])("only warns of oddity %#", (source, expected) => {
    expect(found(source)).toEqual([`warning ${expected}`]);
  });

  it("takes a hook or a timer as a way into a state", () => {
    const later = { name: "later", actions: [finish] };
    expect(found(flowWith({ alias_name: "app" }, {}, later))).toEqual([]);
    expect(found(flow({ jobs: [{ times: { day: 1 }, state_name: "later" }] }, {}, later))).toEqual(
      [],
    );
  });

  it("reports on any JSON put anywhere, and never throws", () => {
    const keys =
      "name type url headers meta validation actions events jobs time set_fields access_roles required_fields next_state states fields end_state".split(
        " ",
      );
    const junk = fc.dictionary(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 3 }), {
      maxKeys: 2,
    });
    const check = (members: object) => {
      for (const source of [
        members,
        flow({}, { ...members }),
        flow({ ...members }),
        flowWith({ ...members }),
        withField(members),
        withTimer(members),
      ]) {
        const { definition, problems } = checkDefinition(source, SURROUNDINGS);
        expect(definition ?? problems[0]).toBeDefined();
      }
    };
    fc.assert(fc.property(junk, check), { seed: 8, numRuns: 200 });
  });
});

it("reads every spelling as one, which then reads as itself", () => {
  const validation = [{ builtin_check: "file_size", builtin_params: { max: 9 }, error: "big" }];
  const action = {
    access_role: ["_all_"],
    access_roles: ["boss"],
    message_required: "false",
    set_fields: [],
    url: null,
    send_fields: "*",
  };
  const definition = definitionOf(
    flowWith(action, { fields: [{ name: "a" }, { name: "b", type: "file", validation }] }),
  );
  expect(definition).toMatchObject({
    version: 1,
    end_state: ["done"],
    fields: [{ type: "string" }, { validation: [{ type: "file_size", value: 9, error: "big" }] }],
  });
  expect(definition.states[0].actions[0]).toMatchObject({
    type: "local",
    access_role: ["boss"],
    message_required: false,
    send_fields: ["*"],
  });
  expect(definitionOf(JSON.parse(JSON.stringify(definition)))).toEqual(definition);
});

it.each([
  ["http://a.example/x", "a.example", true],
  ["https://a.example/x", "a.example:443", true],
  ["http://a.example:81/x", "a.example:80", false],
  ["http://b.a.example", "*.a.example", true],
  ["http://ba.example", "*.a.example", false],
  ["http://a.example.other.example", "a.example", false],
  ["http://a.example@other.example", "a.example", false],
])("matches %s against the allowed host %s", (url, entry, expected) => {
  expect(isHostAllowed(hookAddress({ url }) as URL, [entry])).toBe(expected);
});
