"use client";
import { api } from "@/components/api/api";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { confirm } from "@/components/ui/confirm";
import { errorMessage } from "@/components/ui/error-message";
import { FileDrop } from "@/components/ui/file-drop";
import { IconButton } from "@/components/ui/icon-button";
import { Progress } from "@/components/ui/progress";
import { Select } from "@/components/ui/select";
import type { BacktestFile } from "@/lib/rules/backtest/files";
import type { BacktestOverview } from "@/lib/rules/backtest/overview";
import { quoted } from "@engine/words";
import { Play, Trash2, Upload } from "lucide-react";
import { useRef, useState, type ReactNode } from "react";
import type { BacktestSession } from "./use-backtest";

const ACCEPT = ".csv,.tsv,.txt,.xlsx,.xls,.jsonl,.ndjson,.json";
const LOG = "log";
const MOST_COUNTED = 100_000;

interface SourceBarProps {
  app: number;
  overview: BacktestOverview;
  session: BacktestSession;
}

function optionsOf({
  files,
  logged,
}: BacktestOverview): { value: string; label: string; disabled?: boolean }[] {
  const count = `${logged.toLocaleString("en")}${logged >= MOST_COUNTED ? " or more" : ""}`;
  return [
    ...files.map(({ id, name }) => ({ value: String(id), label: name })),
    {
      value: LOG,
      label: `Logged decisions (${logged > 0 ? count : "none yet"})`,
      disabled: logged === 0,
    },
  ];
}

/** Chooses or uploads the cases, and starts a back-test on them. */
export function SourceBar({ app, overview, session }: SourceBarProps): ReactNode {
  const [picked, setPicked] = useState<string>();
  const [busy, setBusy] = useState<"Starting" | "Uploading" | "Removing">();
  const [error, setError] = useState<string>();
  const chooser = useRef<HTMLInputElement>(null);
  const options = optionsOf(overview);
  const usable = options.filter(({ disabled }) => !disabled).map(({ value }) => value);
  const last = session.backtest && String(session.backtest.file ?? LOG);
  const source = [picked, last, ...usable].find((each) => each && usable.includes(each));
  const file = overview.files.find(({ id }) => String(id) === source);
  const isBusy = busy !== undefined || session.backtest?.status === "running";

  async function attempt(doing: typeof busy, work: () => Promise<unknown>): Promise<void> {
    setBusy(doing);
    setError(undefined);
    await work().catch((cause: unknown) => setError(errorMessage(cause)));
    setBusy(undefined);
  }
  const upload = (chosen: File): Promise<void> =>
    attempt("Uploading", async () => {
      const url = `/api/apps/${app}/backtest-files?name=${encodeURIComponent(chosen.name)}`;
      const { id } = await api.post<BacktestFile>(url, chosen);
      await session.overview.mutate();
      setPicked(String(id));
      await session.start({ file: id });
    });
  async function remove({ id, name }: BacktestFile): Promise<void> {
    const description = "No rule of this app can be back-tested on it any more. Results stay.";
    if (
      !(await confirm({
        title: `Remove ${quoted(name)}?`,
        description,
        confirmLabel: "Remove",
        danger: true,
      }))
    )
      return;
    await attempt("Removing", () =>
      api.delete(`/api/apps/${app}/backtest-files/${id}`).then(() => session.overview.mutate()),
    );
  }

  return (
    <div className="flex flex-col gap-2">
      {source ? (
        <div className="flex flex-wrap items-center gap-2">
          <Select
            aria-label="Cases"
            className="w-72"
            options={options}
            value={source}
            onChange={setPicked}
            disabled={isBusy}
          />
          <Button
            variant="primary"
            icon={<Play />}
            disabled={isBusy}
            onClick={() => attempt("Starting", () => session.start({ file: file?.id }))}
          >
            Run back-test
          </Button>
          <span className="flex-1" />
          <Button
            variant="ghost"
            icon={<Upload />}
            disabled={isBusy}
            onClick={() => chooser.current?.click()}
          >
            Upload a file
          </Button>
          {file && (
            <IconButton
              label="Remove this file"
              icon={<Trash2 />}
              disabled={isBusy}
              onClick={() => remove(file)}
            />
          )}
          <input
            ref={chooser}
            type="file"
            hidden
            accept={ACCEPT}
            onChange={({ target }) => {
              if (target.files?.[0]) void upload(target.files[0]);
              target.value = "";
            }}
          />
        </div>
      ) : (
        <FileDrop
          label="Drop a file of past cases here, or choose one"
          hint="CSV or Excel with a column for each fact, or JSON Lines. Or switch on the decision log in the app's settings."
          accept={ACCEPT}
          disabled={isBusy}
          onFiles={([chosen]) => void upload(chosen)}
        />
      )}
      {busy === "Uploading" && <Progress label="Uploading the file" />}
      {error && <Callout tone="danger">{error}</Callout>}
    </div>
  );
}
