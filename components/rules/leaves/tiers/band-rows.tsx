"use client";
import { Button } from "@/components/ui/button";
import { IconButton } from "@/components/ui/icon-button";
import { valueCodec, type Codec } from "@/components/workbench/typed/codecs";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import { EDGE_WORDS } from "@/lib/domain/rules/leaves/tiers/traits";
import type { Tiers } from "@engine/leaves/tiers/tiers";
import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";

const NUMBER = valueCodec({ path: "" }, "number");

/** `5` and `5%` are the same rate. A sheet holds that as `0.05`, so a bare fraction is asked about. */
const PERCENT: Codec = {
  read(text) {
    const reading = NUMBER.read(text.replace(/\s*%\s*$/, ""));
    const { value } = reading;
    const isFraction = typeof value === "number" && value > 0 && value < 1 && !text.includes("%");
    return isFraction ? { choices: [Number((value * 100).toPrecision(15)), value] } : reading;
  },
  type: (value) => `${NUMBER.type(value)}%`,
  placeholder: "5%",
};

interface BandRowsProps {
  tiers: Tiers;
  onChange: (bands: Tiers["bands"], typing?: string) => void;
}

export function BandRows({ tiers: { bands, rates, edge }, onChange }: BandRowsProps): ReactNode {
  const box = (at: number, part: "from" | "rate", label: string, codec: Codec): ReactNode => (
    <TypedInput
      label={label}
      codec={codec}
      value={bands[at]?.[part] ?? undefined}
      onChange={(value) =>
        onChange(
          bands.with(at, { ...bands[at]!, [part]: typeof value === "number" ? value : null }),
          `${at} ${part}`,
        )
      }
    />
  );
  const columns = "grid grid-cols-[1fr_1fr_auto] items-center gap-1.5";
  return (
    <div className="flex flex-col gap-1.5">
      <div aria-hidden className={`${columns} font-medium`}>
        <span>{EDGE_WORDS[edge]}</span>
        <span>Rate</span>
        <span className="w-7" />
      </div>
      {bands.map((_, at) => (
        <div key={at} role="group" aria-label={`Band ${at + 1}`} className={columns}>
          {box(at, "from", EDGE_WORDS[edge], NUMBER)}
          {box(at, "rate", "Rate", rates === "percent" ? PERCENT : NUMBER)}
          <IconButton
            label="Remove this band"
            icon={<X />}
            onClick={() => onChange(bands.toSpliced(at, 1))}
          />
        </div>
      ))}
      <Button
        variant="ghost"
        size="sm"
        icon={<Plus />}
        className="self-start"
        onClick={() => onChange([...bands, { from: null, rate: null }])}
      >
        Add a band
      </Button>
    </div>
  );
}
