/** Saves content made in the browser as a file. For a file on the server, see `api.download`. */
export function downloadFile(
  name: string,
  content: BlobPart,
  type = "application/octet-stream",
): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
