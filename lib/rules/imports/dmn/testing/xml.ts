const text = (feel) => `<text>${feel.replace(/&/g, "&amp;").replace(/</g, "&#60;")}</text>`;

export const literal = (feel) => `<literalExpression>${text(feel)}</literalExpression>`;

export function table(inputs, outputs, rows, attributes = "") {
  const entry = (feel, at) => {
    const tag = at < inputs.length ? "inputEntry" : "outputEntry";
    return `<${tag}>${text(feel)}</${tag}>`;
  };
  return `<decisionTable ${attributes}>
    ${inputs.map((feel) => `<input><inputExpression>${text(feel)}</inputExpression></input>`).join("")}
    ${outputs.map((name) => `<output name="${name}"/>`).join("")}
    ${rows.map((row) => `<rule>${row.map(entry).join("")}</rule>`).join("")}
  </decisionTable>`;
}

export function decision(name, logic, ...required) {
  const needs = required.map(
    (id) => `<informationRequirement><requiredDecision href="#${id}"/></informationRequirement>`,
  );
  return `<decision id="${name}" name="${name}">${needs.join("")}${logic}</decision>`;
}

export const input = (name, type = "Any") =>
  `<inputData name="${name}"><variable name="${name}" typeRef="${type}"/></inputData>`;

export const model = (...parts) =>
  `<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/" name="M">${parts.join("")}</definitions>`;
