import { child, childrenNamed, type XmlElement } from "./xml";

function made(
  name: string,
  attributes: XmlElement["attributes"],
  children: XmlElement[],
): XmlElement {
  return { name, attributes, children, text: "" };
}

/** A table of clauses, which hold the entries that its rules refer to, as one of columns. */
function tableOf(table: XmlElement): XmlElement {
  const clauses = childrenNamed(table, "clause");
  const inputs = clauses.filter((clause) => child(clause, "inputExpression"));
  const outputs = clauses.filter((clause) => !inputs.includes(clause));
  const rules = childrenNamed(table, "rule").map((rule) => {
    const ids = rule.children.map(({ text }) => text.trim());
    const entryIn = (clause: XmlElement, name: string): XmlElement => {
      const chosen = childrenNamed(clause, name).filter((it) =>
        ids.includes(it.attributes.id ?? "?"),
      );
      const text = chosen.map((entry) => child(entry, "text")?.text).join(", ");
      return made(name, chosen[0]?.attributes ?? {}, [{ ...made("text", {}, []), text }]);
    };
    return made("rule", {}, [
      ...inputs.map((clause) => entryIn(clause, "inputEntry")),
      ...outputs.map((clause) => entryIn(clause, "outputEntry")),
    ]);
  });
  return made("decisionTable", table.attributes, [
    ...inputs.map(({ attributes, children }) =>
      made("input", { label: attributes.name }, children),
    ),
    ...outputs.map(({ attributes: { name, output } }) =>
      made("output", { label: name, name: output ?? name }, []),
    ),
    ...rules,
  ]);
}

/** DMN 1.0 has capitals, and another shape of table. This gives it in the form of 1.1. */
export function fromFirstVersion(element: XmlElement): XmlElement {
  const name = element.name.charAt(0).toLowerCase() + element.name.slice(1);
  const modern = { ...element, name, children: element.children.map(fromFirstVersion) };
  return name === "decisionTable" ? tableOf(modern) : modern;
}
