/** Media types and endings that people know by another name. */
export const FILE_KINDS = new Map([
  ["image/*", "Pictures"],
  ["application/pdf", "PDF"],
  [".docx", "Word"],
  [".xlsx", "Excel"],
  [".csv", "CSV"],
]);

export function kindText(type: string): string {
  return FILE_KINDS.get(type) ?? /^image\/(\w+)$/.exec(type)?.[1]?.toUpperCase() ?? type;
}

/** Rounded down, so that a file of a limit's size as written is within the limit. */
export function sizeText(bytes: number): string {
  if (bytes < 1000) return bytes === 1 ? "1 byte" : `${bytes} bytes`;
  const [unit, name] = bytes < 1e6 ? [1000, "kB"] : [1e6, "MB"];
  return `${Math.floor((bytes * 10) / unit) / 10} ${name}`;
}
