// An application's module. The first three leaves are those of Ice's recorded trees.

function work(roam, { tag, answer, fail }) {
  roam.put("ran", [...(roam.get("ran") ?? []), tag]);
  if (fail) throw new Error(`${tag} fails`);
  return answer;
}

export const leaves = [
  { name: "test.Flow", kind: "flow", run: work },
  { name: "test.Result", kind: "result", run: work },
  { name: "test.None", kind: "none", run: work },
  {
    name: "shop.Stock",
    aliases: ["old.Stock"],
    kind: "result",
    setup({ items }) {
      if (!items) throw new Error("It lists no items.");
      // No module could hold this, so it shows that the set-up runs where the module does.
      return new Proxy(new Set(items), {});
    },
    async run(roam, { items }, prepared) {
      await null;
      roam.putDeep("stock.known", items.includes(roam.valueDeep("sku").string()));
      return typeof prepared === "object";
    },
    onError: () => "FALSE",
  },
];

export const expressions = { functions: { "shop.twice": (amount) => amount * 2 } };
