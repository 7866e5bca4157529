import { includes } from "@engine/table/match/slots";
import type { Space } from "@engine/table/match/space";
import type { Region } from "@engine/table/match/split";
import type { ParsedTable } from "@engine/table/parse-table";
import type { Domain, Example } from "./domain";
import { describeExample } from "./finding";

/** A table's space, seen through one domain for each dimension. */
export class View {
  readonly regions: Region[];
  readonly whole: Region;
  /** Listed values before ranges, so that a missing range is found in one piece. */
  readonly order: number[];

  constructor(
    readonly parsed: ParsedTable,
    readonly space: Space,
    readonly domains: readonly Domain[],
  ) {
    this.regions = space.regions.map((sets) => sets.map((set, at) => domains[at]!.narrow(set)));
    this.whole = domains.map(({ size }) => [0, size]);
    const isRanged = space.dimensions.map(({ axis }) =>
      Number(Object.values(axis.lanes).some((lane) => lane.ordered)),
    );
    this.order = [...domains.keys()].sort((a, b) => isRanged[a]! - isRanged[b]!);
  }

  /** An input inside the region, and the words for those of its values that matter. */
  exampleIn(region: Region): { example: Example[]; words: string } {
    const example: Example[] = [];
    const telling = this.space.dimensions.flatMap(({ columns }, at) => {
      const value = this.domains[at]!.example(region[at]!);
      for (const column of columns) example[column] = value;
      const { title } = this.parsed.inputs[columns[0]!]!;
      return includes(region[at]!, this.whole[at]!) ? [] : [{ title, value }];
    });
    return { example, words: describeExample(telling) };
  }
}
