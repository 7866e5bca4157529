import { RuleError } from "floe-engine";
import { rules } from "../../rules";

export async function POST(request: Request): Promise<Response> {
  const facts = await request.json().catch(() => null);
  if (facts?.constructor !== Object) {
    return Response.json({ error: "Send the facts as a JSON object." }, { status: 400 });
  }
  const client = await rules();
  try {
    const { version } = client;
    return Response.json({ version, runs: await client.run({ scene: "checkout", facts }) });
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    return Response.json({ error: error.message, runs: error.runs }, { status: 500 });
  }
}
