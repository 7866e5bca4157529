import { Redis } from "ioredis";
import { onTestFinished } from "vitest";

type Message = ReturnType<typeof JSON.parse>;

/** An application's subscriber, for the length of a test. It replies unless given undefined. */
export async function redisResponder(
  url: string,
  channel: string,
  replyChannel: string,
  answer: (message: Message) => unknown,
) {
  const [subscriber, publisher] = [new Redis(url), new Redis(url)];
  onTestFinished(() => [subscriber, publisher].forEach((client) => client.disconnect()));
  const messages: Message[] = [];
  const reply = (body: unknown) =>
    publisher.publish(replyChannel, typeof body === "string" ? body : JSON.stringify(body));
  subscriber.on("message", async (_channel, text) => {
    messages.push(JSON.parse(text));
    const body = await answer(messages.at(-1));
    if (body !== undefined) await reply(body).catch(() => undefined);
  });
  await subscriber.subscribe(channel);
  return { messages, reply, client: publisher };
}
