/** Reads a rule's id, alone ("2") or after its app's ("1-2"). */
export function readRuleId(text: string): { app?: number; rule: number } | undefined {
  const [, app, rule] = /^(?:(\d{1,15})-)?(\d{1,15})$/.exec(text.trim()) ?? [];
  if (rule === undefined) return undefined;
  return app === undefined ? { rule: Number(rule) } : { app: Number(app), rule: Number(rule) };
}
