import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { connect } from "node:net";

/**
 * Makes connections that each repeat one request and check its answer. They write the bytes
 * themselves, since Node's own client costs more than the servers that it would measure.
 */
export function loadOf({ url, token, body, expected, connections }) {
  const { port, pathname } = new URL(url);
  const json = JSON.stringify(body);
  const request = Buffer.from(
    `POST ${pathname} HTTP/1.1\r\nhost: 127.0.0.1:${port}\r\nauthorization: Bearer ${token}\r\n` +
      `content-type: application/json\r\ncontent-length: ${Buffer.byteLength(json)}\r\n\r\n${json}`,
  );

  async function repeat(goesOn) {
    const socket = connect({ port, host: "127.0.0.1", noDelay: true });
    let text = "";
    socket.on("data", (piece) => {
      text += piece.latin1Slice();
      const end = text.indexOf("\r\n\r\n") + 4;
      if (end < 4 || text.length < end + Number(/content-length: (\d+)/i.exec(text)[1])) return;
      assert.ok(text.startsWith("HTTP/1.1 200") && text.includes(expected), text);
      text = "";
      if (goesOn()) socket.write(request);
      else socket.end();
    });
    socket.write(request);
    await once(socket, "close");
  }

  /** Sends requests for this long, and counts them. */
  return async (ms) => {
    const until = performance.now() + ms;
    let count = 0;
    const goesOn = () => ++count && performance.now() < until;
    await Promise.all(Array.from({ length: connections }, () => repeat(goesOn)));
    return count;
  };
}

/** The processor time of a process's threads and children, in µs. NaN anywhere but on Linux. */
export function processorTime(pid) {
  if (process.platform !== "linux") return NaN;
  const read = (thread, file) => readFileSync(`/proc/${pid}/task/${thread}/${file}`, "utf8");
  return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => {
    const children = read(thread, "children").split(" ").filter(Boolean).map(processorTime);
    return children.reduce((a, b) => a + b, sum + parseInt(read(thread, "schedstat")) / 1000);
  }, 0);
}
