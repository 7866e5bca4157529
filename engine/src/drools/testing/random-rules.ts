export const TYPES = ["A", "B"];
export const FIELDS = ["x", "y", "z"];

/** A random rule, as data for the naive engine and, through `toDrl`, as text for the real one. */
export function randomRule(random, order) {
  const { below, pick, several } = random;
  let names = 0;

  const pattern = (visible, name = `$p${names++}`) => ({
    kind: "pattern",
    name,
    type: pick(TYPES),
    tests: several(0, 2, () => ({
      field: pick(FIELDS),
      operator: pick(["==", "==", "==", "!=", "<", ">="]),
      other: visible.length > 0 && below(3) > 0 ? [pick(visible), pick(FIELDS)] : below(3),
    })),
  });

  const conditions = (outer, count, depth) => {
    const visible = [...outer];
    const parts = several(1, count, () => {
      const kind = depth === 0 ? "pattern" : pick(KINDS);
      if (kind === "not" || kind === "exists") {
        return { kind, parts: conditions(visible, 2, depth - 1).parts };
      }
      if (kind === "forall") {
        const base = pattern(visible);
        return { kind, parts: [base, pattern([...visible, base.name])] };
      }
      if (kind === "accumulate") {
        const call = pick(["sum", "count", "min", "max"]);
        return { kind, call, of: pattern(visible), field: pick(FIELDS), name: `$t${names++}` };
      }
      const first = pattern(visible);
      const part = kind === "or" ? { kind, parts: [first, pattern(visible, first.name)] } : first;
      visible.push(first.name);
      return part;
    });
    return { parts, visible };
  };

  const { parts, visible } = conditions([], 3, 2);
  const verb = pick(
    visible.length > 0 ? ["log", "log", "modify", "modify", "delete", "insert"] : ["log"],
  );
  return {
    name: `r${order}`,
    order,
    parts,
    bound: visible,
    totals: parts.filter(({ kind }) => kind === "accumulate").map(({ name }) => name),
    noLoop: below(3) === 0,
    action: {
      verb,
      target: pick(visible),
      type: pick(TYPES),
      field: pick(FIELDS),
      value: below(3),
    },
  };
}

const KINDS = "pattern pattern pattern pattern not exists or forall accumulate".split(" ");

function conditionText(part, extra = []) {
  const inner = () => part.parts.map((each) => conditionText(each));
  if (part.kind === "or") {
    const branches = part.parts.map((each, at) => conditionText(each, [`${each.name}b : ${at}`]));
    return `(${branches.join(" or ")})`;
  }
  if (part.kind === "forall") return `forall(${inner().join(" ")})`;
  if (part.kind === "accumulate") {
    const value = `${part.name}v`;
    const of = conditionText(part.of, [`${value} : ${part.field}`]);
    return `accumulate(${of}; ${part.name} : ${part.call}(${value}))`;
  }
  if (part.kind !== "pattern") return `${part.kind} (${inner().join(" and ")})`;
  const tests = part.tests.map(({ field, operator, other }) => {
    return `${field} ${operator} ${Array.isArray(other) ? other.join(".") : other}`;
  });
  return `${part.name} : ${part.type}(${[...tests, ...extra].join(", ")})`;
}

/** Every match gets a salience of its own, since the order among equals is not specified. */
export function toDrl(rules, firingsAtOnce) {
  const texts = rules.map(({ name, parts, bound, totals, noLoop, action }) => {
    const ids = bound.map((variable) => `${variable}.id`);
    const forks = parts.filter(({ kind }) => kind === "or").map((or) => `${or.parts[0].name}b`);
    const { verb, target, type, field, value } = action;
    const effect = {
      log: "",
      modify: `modify(${target}) { ${field} = ${value} }`,
      delete: `delete(${target});`,
      insert: `insert(new ${type}(100 + log.size(), ${value}, 0, 1));`,
    }[verb];
    return `rule ${name} no-loop ${noLoop}
      salience (${[...ids, ...forks].reduce((sum, id) => `(${sum}) * 200 + ${id}`, "0")})
      when ${parts.map((part) => conditionText(part)).join("\n")}
      then
        log.add(["${name}", ${[...ids, ...totals, 0].join(", ")}]);
        ${effect}
        if (log.size() % ${firingsAtOnce} == 0) drools.halt();
      end`;
  });
  const types = TYPES.map((type) => `declare ${type} id : int x : int y : int z : int end`);
  return ['dialect "mvel"', "global java.util.List log", ...types, ...texts].join("\n");
}
