/** How many letters must be added, dropped, changed or swapped to turn one name into another. */
export function slipsBetween(a: string, b: string): number {
  let above: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let inA = 0; inA < a.length; inA++) {
    const twoAbove = above;
    [above, row] = [row, [inA + 1]];
    for (let inB = 0; inB < b.length; inB++) {
      const isSwap = inA > 0 && inB > 0 && a[inA] === b[inB - 1] && a[inA - 1] === b[inB];
      const changed = above[inB]! + Number(a[inA] !== b[inB]);
      const swapped = isSwap ? twoAbove[inB - 1]! + 1 : Infinity;
      row.push(Math.min(changed, swapped, above[inB + 1]! + 1, row[inB]! + 1));
    }
  }
  return row.at(-1)!;
}
