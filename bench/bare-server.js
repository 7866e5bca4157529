// The least that a server can do for a run: parse the same JSON, and answer the same JSON.
import { createServer } from "node:http";

const runsOf = (id, facts) => [{ id, state: "TRUE", facts: { ...facts, discount: 10 } }];

const server = createServer((request, response) => {
  const pieces = [];
  request.on("data", (piece) => pieces.push(piece));
  request.on("end", () => {
    const { id, facts } = JSON.parse(Buffer.concat(pieces));
    const answer = Array.isArray(facts)
      ? { version: 1, failed: 0, results: facts.map((each) => ({ runs: runsOf(id, each) })) }
      : { version: 1, runs: runsOf(id, facts) };
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify(answer));
  });
});
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
