import type { FileValue } from "@/lib/domain/workflows/field-values";
import { database, inTransaction } from "@/lib/platform/db/database";
import { cancelJob, enqueue } from "@/lib/platform/jobs/jobs";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { flushFolder } from "@/lib/platform/store/files";
import { randomBytes } from "node:crypto";
import { openAsBlob } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { SWEEP_FILES } from "../job-kinds";
import { workflowSettings } from "../settings";
import type { StoredProcess } from "./process-rows";

/** A file that was sent, and is not on disk yet. */
export interface Upload {
  file: File;
  value: FileValue;
}

const SWEEP_AFTER_MS = 60 * 60_000;

const nameOnDisk = (id: string): string => `tmp-upload-${id}`;
const pathOf = (id: string): string => join(workflowSettings().uploads, nameOnDisk(id));

export function uploadOf(file: File): Upload {
  const id = randomBytes(16).toString("hex");
  const lastPart = file.name.split(/[/\\]/).at(-1) ?? "";
  const filename =
    lastPart.slice(-200).replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, "") || "file";
  const mimeType =
    /^[\w.+-]{1,100}\/[\w.+-]{1,100}/.exec(file.type)?.[0] ?? "application/octet-stream";
  return {
    file,
    value: { filename, encoding: "7bit", mimeType, tmp_path: nameOnDisk(id), id, size: file.size },
  };
}

/**
 * Puts files on disk, then runs the transaction that gives them to a process. They are removed
 * if it fails, and by a job if the server dies in between.
 */
export async function storeWithUploads<T extends { stored: StoredProcess }>(
  uploads: Upload[],
  accept: () => Promise<T>,
): Promise<T> {
  const files = uploads.map(({ value }) => value.id);
  const [key] = files;
  if (key === undefined) return inTransaction(accept);
  await enqueue(SWEEP_FILES, { files }, { key, at: Date.now() + SWEEP_AFTER_MS });
  try {
    await writeUploads(uploads);
    return await inTransaction(async () => {
      const accepted = await accept();
      const process = accepted.stored.row.id;
      const rows = uploads.map(({ value: { id, filename, mimeType, size } }) => ({
        id,
        process,
        filename,
        type: mimeType,
        size,
      }));
      await database().insertInto("process_files").values(rows).execute();
      await cancelJob(SWEEP_FILES, key);
      return accepted;
    });
  } catch (error) {
    await sweepFiles(files);
    throw error;
  }
}

async function writeUploads(uploads: Upload[]): Promise<void> {
  const folder = workflowSettings().uploads;
  await mkdir(folder, { recursive: true });
  for (const { file, value } of uploads) {
    await writeFile(pathOf(value.id), new Uint8Array(await file.arrayBuffer()), {
      flush: true,
      mode: 0o640,
    });
  }
  await flushFolder(folder);
}

/** Removes those of these files that belong to no process. */
export async function sweepFiles(files: string[]): Promise<void> {
  for (const id of files) {
    const owned = await database()
      .selectFrom("process_files")
      .select("id")
      .where("id", "=", id)
      .executeTakeFirst();
    if (!owned) await rm(pathOf(id), { force: true });
  }
}

/** Always a download, never a page: an uploaded script must not run as Floe. */
export async function fileResponse({ row }: StoredProcess, id: string): Promise<Response> {
  const file = await database()
    .selectFrom("process_files")
    .selectAll()
    .where("id", "=", id)
    .where("process", "=", row.id)
    .executeTakeFirst();
  if (!file) throw notFound("That file");
  const content = await Promise.resolve()
    .then(() => openAsBlob(pathOf(file.id)))
    .catch(() => {
      throw new Refusal(
        404,
        "file_missing",
        `"${file.filename}" is not in this server's folder of uploads. Ask the operator to check FLOE_UPLOADS.`,
      );
    });
  return new Response(content, {
    headers: {
      "content-type": file.type,
      "content-disposition": attachment(file.filename),
      "content-security-policy": "default-src 'none'; sandbox",
      "x-content-type-options": "nosniff",
      "cache-control": "private, no-store",
    },
  });
}

function attachment(filename: string): string {
  const encoded = encodeURIComponent(filename).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${filename.replace(/[^\w .-]/g, "_")}"; filename*=UTF-8''${encoded}`;
}
