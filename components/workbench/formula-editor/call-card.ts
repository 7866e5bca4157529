import type { OpenCall } from "@/lib/domain/formulas/assist";
import { workedExample } from "@/lib/domain/formulas/reference/reference";
import { parameterText } from "@engine/formula/check-call";

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** A function's arguments, with an example. It is no React component, since CodeMirror places it. */
export function callCard({ help, parameter }: OpenCall): HTMLElement {
  const parameters = help.signature.parameters.flatMap((_, at) => {
    const text = parameterText(help.signature, at);
    return [
      at > 0 ? ", " : "",
      at === parameter ? element("strong", "text-accent-ink", text) : text,
    ];
  });
  const card = element(
    "div",
    "cm-call pointer-events-none px-2.5 py-1.5 text-xs",
    element("p", "font-mono", `${help.name}(`, ...parameters, ")"),
    element("p", "mt-1", help.summary),
    element("p", "text-muted", workedExample(help)),
  );
  card.role = "tooltip";
  return card;
}
