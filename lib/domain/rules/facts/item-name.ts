/** A name for one item of a list that hides neither the list nor any of the `taken` paths. */
export function itemNameFor(list: string, wanted: string, taken: readonly string[]): string {
  const hidden = new Set([list, ...taken].map((path) => path.split(".")[0]));
  const single = /^[a-z]\w*[^s](?=s$)/i.exec(list.split(".").at(-1) ?? "")?.[0];
  const names = [wanted, single?.replace(/ie$/, "y"), "item", "line", "entry"];
  const free = names.find((name) => name && !hidden.has(name));
  if (free) return free;
  let number = 2;
  while (hidden.has(`item${number}`)) number++;
  return `item${number}`;
}
