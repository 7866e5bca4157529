const COMPARE = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">=": (a, b) => a >= b,
};

const TOTALS = {
  sum: (values) => values.reduce((a, b) => a + b, 0),
  count: (values) => values.length,
  min: (values) => (values.length > 0 ? Math.min(...values) : undefined),
  max: (values) => (values.length > 0 ? Math.max(...values) : undefined),
};

/**
 * Matches every rule against all facts from scratch after each change. A match is new if its
 * facts are, or if a field that the rule reads of one has been set since.
 */
export class NaiveEngine {
  facts = new Map();
  log = [];
  private clock = 0;
  private matches = new Map();

  constructor(
    private rules,
    private firingsAtOnce,
  ) {}

  insert(type, fields) {
    this.facts.set(fields.id, { type, fields: { ...fields }, setAt: {} });
  }

  update(id, field, value) {
    const fact = this.facts.get(id);
    fact.fields[field] = value;
    fact.setAt[field] = ++this.clock;
  }

  fire() {
    for (this.rematch(); ;) {
      const waiting = [...this.matches.values()].filter((match) => match.waits);
      const [match] = waiting.sort(
        (a, b) => b.salience - a.salience || a.rule.order - b.rule.order,
      );
      if (!match) return;
      match.waits = false;
      this.act(match);
      this.rematch(match.rule);
      if (this.log.length % this.firingsAtOnce === 0) return;
    }
  }

  private act({ rule, variables }) {
    const ids = rule.bound.map((name) => variables[name].fields.id);
    this.log.push([rule.name, ...ids, ...rule.totals.map((name) => variables[name]), 0]);
    const { verb, target, type, field, value } = rule.action;
    const id = variables[target]?.fields.id;
    if (verb === "modify") this.update(id, field, value);
    if (verb === "delete") this.facts.delete(id);
    if (verb === "insert") this.insert(type, { id: 100 + this.log.length, x: value, y: 0, z: 1 });
  }

  private rematch(cause?) {
    const before = this.matches;
    this.matches = new Map();
    for (const rule of this.rules) {
      const start = { variables: {}, key: rule.name, stamp: "", forks: [] };
      for (const { variables, key, stamp, forks } of this.extend(rule, rule.parts, start)) {
        const old = before.get(key);
        const isFresh = old?.stamp !== stamp && !(rule.noLoop && rule === cause);
        const ids = rule.bound.map((name) => variables[name].fields.id);
        const salience = [...ids, ...forks].reduce((sum, id) => sum * 200 + id, 0);
        this.matches.set(key, { rule, variables, stamp, salience, waits: isFresh || old?.waits });
      }
    }
  }

  private extend(rule, parts, start) {
    return parts.reduce((all, part) => all.flatMap((x) => this.step(rule, part, x)), [start]);
  }

  private step(rule, part, match) {
    const find = (parts, from = match) => this.extend(rule, parts, from);
    const keepIf = (holds) => (holds ? [match] : []);
    switch (part.kind) {
      case "not":
        return keepIf(find(part.parts).length === 0);
      case "exists":
        return keepIf(find(part.parts).length > 0);
      case "forall":
        return keepIf(
          find([part.parts[0]]).every((each) => find([part.parts[1]], each).length > 0),
        );
      case "or":
        return part.parts.flatMap((branch, at) =>
          find([branch], { ...match, key: `${match.key}/${at}`, forks: [...match.forks, at] }),
        );
      case "accumulate": {
        const found = find([part.of]);
        const total = TOTALS[part.call](
          found.map((x) => x.variables[part.of.name].fields[part.field]),
        );
        const stamp = `${match.stamp}[${found.map((x) => x.key + x.stamp)}]`;
        const variables = { ...match.variables, [part.name]: total };
        return total === undefined ? [] : [{ ...match, variables, stamp }];
      }
      default:
        return this.join(rule, part, match);
    }
  }

  private join(rule, pattern, { variables, key, stamp, forks }) {
    const read = [
      ...pattern.tests.map(({ field }) => field),
      ...readElsewhere(rule.parts, pattern),
    ];
    const valueOf = (x) => (Array.isArray(x) ? variables[x[0]].fields[x[1]] : x);
    return [...this.facts.values()]
      .filter(({ type }) => type === pattern.type)
      .filter(({ fields }) =>
        pattern.tests.every((x) => COMPARE[x.operator](fields[x.field], valueOf(x.other))),
      )
      .map((fact) => ({
        variables: { ...variables, [pattern.name]: fact },
        forks,
        key: `${key} ${fact.fields.id}`,
        stamp: `${stamp} ${read.map((field) => fact.setAt[field])}`,
      }));
  }
}

function readElsewhere(parts, pattern) {
  return parts.flatMap((part) => [
    ...(part.tests ?? []).flatMap(({ other }) => (other[0] === pattern.name ? [other[1]] : [])),
    ...(part.of === pattern ? [part.field] : []),
    ...readElsewhere(part.parts ?? (part.of ? [part.of] : []), pattern),
  ]);
}
