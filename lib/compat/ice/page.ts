export interface IcePage<T> {
  total: number;
  pageNum: number;
  pageSize: number;
  pages: number;
  list: T[];
}

/** Only the items on the page are turned into their answers. */
export async function icePage<Item, T>(
  items: readonly Item[],
  asked: { pageNum?: number; pageSize?: number },
  defaultSize: number,
  answer: (item: Item) => T | Promise<T>,
): Promise<IcePage<T>> {
  const [pageNum, pageSize] = [asked.pageNum || 1, asked.pageSize || defaultSize];
  const list: T[] = [];
  for (const item of items.slice((pageNum - 1) * pageSize, pageNum * pageSize))
    list.push(await answer(item));
  return {
    total: items.length,
    pageNum,
    pageSize,
    pages: Math.ceil(items.length / pageSize),
    list,
  };
}
