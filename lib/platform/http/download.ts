/** A download that is made only as fast as it is read. `fileName` must not come from a user. */
export function streamedFile(
  chunks: AsyncIterator<string>,
  fileName: string,
  type: string,
): Response {
  const body = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const next = await chunks.next();
      if (next.done) stream.close();
      else stream.enqueue(Buffer.from(next.value));
    },
    cancel: async () => void (await chunks.return?.()),
  });
  const headers = {
    "content-type": `${type}; charset=utf-8`,
    "content-disposition": `attachment; filename="${fileName}"`,
    "cache-control": "no-store",
  };
  return new Response(body, { headers });
}
