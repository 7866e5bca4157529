import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Menu } from "@/components/ui/menu";
import { Popover } from "@/components/ui/popover";
import { columnsOf, columnTitle } from "@engine/table/columns";
import { ArrowDownNarrowWide, ArrowDownWideNarrow, ArrowUpDown, Funnel } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { TableView } from "../use-table-view";

/** Filter and Sort, which change only what is shown. */
export function LensButtons({ view }: { view: TableView }): ReactNode {
  const { lens, setLens, table, selection } = view;
  const titles = columnsOf(table).map(columnTitle);
  const { column } = selection.active;
  const sortBy = (descending: boolean) => (): void =>
    setLens({ ...lens, sort: { column, descending } });
  const button = (text: string, icon: ReactNode): ReactElement => (
    <Button variant="ghost" size="sm" icon={icon}>
      {text}
    </Button>
  );
  return (
    <>
      <Popover label="Filter" trigger={button("Filter", <Funnel />)}>
        <div data-keeps-focus className="flex w-60 flex-col gap-2">
          <p className="text-xs text-muted">Show only the rows whose cells hold this text.</p>
          {titles.map((title, at) => (
            <Field key={at} label={title}>
              <Input
                className="control-sm"
                value={lens.filters[at] ?? ""}
                onChange={({ target }) =>
                  setLens({ ...lens, filters: { ...lens.filters, [at]: target.value } })
                }
              />
            </Field>
          ))}
        </div>
      </Popover>
      <Menu
        align="start"
        trigger={button("Sort", <ArrowUpDown />)}
        items={[
          { heading: `By ${titles[column] ?? "this column"}` },
          { label: "Lowest first", icon: <ArrowDownNarrowWide />, onSelect: sortBy(false) },
          { label: "Highest first", icon: <ArrowDownWideNarrow />, onSelect: sortBy(true) },
        ]}
      />
    </>
  );
}
