import { FileDrop } from "@/components/ui/file-drop";
import { IconButton } from "@/components/ui/icon-button";
import { isFileValue, type FileValue } from "@/lib/domain/workflows/field-values";
import { sizeText } from "@/lib/domain/workflows/file-words";
import { Paperclip, X } from "lucide-react";
import type { ReactNode } from "react";
import type { FieldControlProps } from "./field-control";

type Chosen = File | FileValue;

const nameOf = (file: Chosen): string => (file instanceof File ? file.name : file.filename);

/** One file, or several. */
export function FileControl({ field, entry, onChange }: FieldControlProps): ReactNode {
  const isSeveral = field.type === "files";
  const kinds = field.validation.flatMap((check) =>
    check.type === "file_type" ? check.value : [],
  );
  const accept = kinds.map((kind) =>
    /[./]/.test(kind) ? kind.replace(/\/jpg$/, "/jpeg") : `.${kind}`,
  );
  const chosen = [entry]
    .flat()
    .filter((part): part is Chosen => part instanceof File || isFileValue(part));
  const another = isSeveral ? "Add more files" : "Choose another file";
  return (
    <>
      {chosen.map((file, index) => (
        <div
          key={index}
          className="flex h-9 items-center gap-2 rounded-lg border bg-subtle pr-1 pl-3"
        >
          <Paperclip className="text-muted" />
          <bdi className="truncate font-medium">{nameOf(file)}</bdi>
          <span className="mr-auto shrink-0 text-xs text-muted">{sizeText(file.size)}</span>
          <IconButton
            label={`Remove ${nameOf(file)}`}
            icon={<X />}
            onClick={() => onChange(isSeveral ? chosen.toSpliced(index, 1) : undefined)}
          />
        </div>
      ))}
      <FileDrop
        label={
          chosen.length > 0 ? another : isSeveral ? "Drop files here, or choose them" : undefined
        }
        accept={accept.join(",") || undefined}
        multiple={isSeveral}
        className={chosen.length > 0 ? "py-1.5! [&>svg]:hidden" : "py-4!"}
        onFiles={(files) => onChange(isSeveral ? [...chosen, ...files] : files[0])}
      />
    </>
  );
}
