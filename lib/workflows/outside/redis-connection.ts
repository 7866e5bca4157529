import { perProcess } from "@/lib/platform/process-state";
import { Redis, type RedisOptions } from "ioredis";
import { EventEmitter } from "node:events";
import { workflowSettings, type RedisInstance } from "../settings";

const OPTIONS = {
  connectTimeout: 5000,
  commandTimeout: 10_000,
  // Jobs do the retrying, and a message that the client sent again by itself would come twice.
  maxRetriesPerRequest: 0,
  autoResendUnfulfilledCommands: false,
  retryStrategy: (times: number) => Math.min(times * 100, 1000),
} satisfies RedisOptions;

function connect(instance: RedisInstance): Redis {
  const client =
    typeof instance === "string"
      ? new Redis(instance, OPTIONS)
      : new Redis({ ...instance, tls: instance.tls ? {} : undefined, ...OPTIONS });
  // Each command reports its own failure.
  return client.on("error", () => undefined);
}

/** The two connections to one instance that all of this server's actions share. */
export class RedisConnection {
  readonly commands: Redis;
  private readonly subscriber: Redis;
  private readonly heard = new EventEmitter().setMaxListeners(0);

  constructor(instance: RedisInstance) {
    this.commands = connect(instance);
    this.subscriber = connect(instance);
    this.subscriber.on("message", (channel: string, text: string) =>
      this.heard.emit(`on ${channel}`, text),
    );
  }

  /** Settles once Redis has the subscription, with a function that ends it. */
  async listen(channel: string, hear: (text: string) => void): Promise<() => void> {
    const stop = (): void => {
      this.heard.off(`on ${channel}`, hear);
      if (this.heard.listenerCount(`on ${channel}`) === 0)
        this.subscriber.unsubscribe(channel).catch(() => undefined);
    };
    this.heard.on(`on ${channel}`, hear);
    await this.subscriber.subscribe(channel).catch((error: unknown) => {
      stop();
      throw error;
    });
    return stop;
  }

  close(): void {
    this.commands.disconnect();
    this.subscriber.disconnect();
  }
}

/** Only an instance that the operator configured can be reached; the first, unless one is named. */
export function redisConnection(name?: string): RedisConnection | undefined {
  const { redis } = workflowSettings();
  const chosen = name ?? [...redis.keys()][0] ?? "";
  const instance = redis.get(chosen);
  if (!instance) return undefined;
  return perProcess(
    `redis.${chosen}`,
    () => new RedisConnection(instance),
    (connection) => connection.close(),
  )();
}
