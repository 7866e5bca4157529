import type { Action, Assignee, ChildStart, Definition, Field, State } from "../definition";
import { pathsRead, renamedIn } from "../formulas";
import { PLACEHOLDER } from "../mapping";

type Rename = (formula: string) => string;

function inEach(formulas: Record<string, string>, rename: Rename): Record<string, string> {
  return Object.fromEntries(
    Object.entries(formulas).map(([key, formula]) => [key, rename(formula)]),
  );
}

function inField(field: Field, rename: Rename): Field {
  const { formula, shown_if, required_if, validation } = field;
  return {
    ...field,
    formula: formula && rename(formula),
    shown_if: shown_if && rename(shown_if),
    required_if: required_if && rename(required_if),
    validation: validation.map((check) =>
      check.type === "formula" ? { ...check, value: rename(check.value) } : check,
    ),
  };
}

function inAction(action: Action, rename: Rename): Action {
  const { routes, request, url, type } = action;
  return {
    ...action,
    routes: routes?.map((route) => ({ ...route, when: rename(route.when) })),
    request: request && inEach(request, rename),
    url:
      type === "http"
        ? url?.replace(PLACEHOLDER, (_all, name: string) => `{${rename(name)}}`)
        : url,
  };
}

/** Gives a field, or a list's column, its new name in every formula and step that reads it. */
export function renameInFormulas(definition: Definition, from: string[], to: string): Definition {
  const [name, column] = from;
  const rename: Rename = (formula) => {
    // The builder calls each line of a list "item".
    const isOverItems = column && pathsRead(formula).some((path) => path.join() === name);
    return renamedIn(isOverItems ? renamedIn(formula, ["item", column], to) : formula, from, to);
  };
  const renamed = (field?: string): string | undefined => (field === name && !column ? to : field);

  function inColumns(list: Field): Field[] | undefined {
    const isOwn = column !== undefined && list.name === name;
    const isShadowed = list.columns?.some((each) => each.name === name);
    const inColumn: Rename = (formula) =>
      isOwn ? renamedIn(formula, [column], to) : isShadowed ? formula : rename(formula);
    return list.columns?.map((each) => inField(each, inColumn));
  }
  function inStart(start: ChildStart): ChildStart {
    const inItem: Rename = (formula) =>
      column && start.each === name ? renamedIn(formula, ["item", column], to) : formula;
    return {
      ...start,
      each: renamed(start.each),
      fields: inEach(start.fields, (formula) => inItem(rename(formula))),
    };
  }
  const inAssignee = (each: Assignee): Assignee =>
    each.kind === "field" ? { ...each, field: renamed(each.field) } : each;
  const inState = ({ task, children, ...state }: State): State => ({
    ...state,
    actions: state.actions.map((action) => inAction(action, rename)),
    task: task && { ...task, to: task.to.map(inAssignee) },
    children: children && { ...children, start: children.start.map(inStart) },
  });
  return {
    ...definition,
    fields: definition.fields.map((field) => ({
      ...inField(field, rename),
      columns: inColumns(field),
    })),
    states: definition.states.map(inState),
  };
}
