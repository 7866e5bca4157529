import { target } from "@/lib/domain/workflows/schema";
import { withoutUnset } from "@/lib/domain/workflows/spellings";
import { MEGABYTE } from "@/lib/platform/http/read-body";
import { defineSettings, settings, wholeNumber } from "@/lib/platform/settings";
import { JsonError, parseJson } from "@engine/json-text";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { z } from "zod";

const headerName = z.string().regex(/^[\w-]+$/, "use the name of a header");
const seconds = z.coerce.number().min(0.1).max(3600);

const authentication = z
  .object({
    type: z.enum(["directly", "api_based", "dual"]).default("directly"),
    lifetime: z.number().positive().max(1e9).default(86_400),
    header_name: headerName.default("Authorization"),
    url: z.url({ protocol: /^https?$/ }).optional(),
    method: z
      .string()
      .toLowerCase()
      .pipe(z.enum(["get", "post", "put"]))
      .default("get"),
    api_header_name: headerName.default("Authorization"),
    api_timeout: z.int().positive().max(600_000).default(2000),
    api_cache_time: z.int().nonnegative().default(100),
  })
  .refine((it) => it.type === "directly" || it.url, {
    path: ["url"],
    error: "give the address that checks tokens",
  });

const redisInstance = z.object({
  host: z.string(),
  port: wholeNumber(1, 65535).default(6379),
  username: z.string().optional(),
  password: z.string().optional(),
  tls: z.boolean().optional(),
});

export type RedisInstance = string | z.infer<typeof redisInstance>;

/** WES's configs.json. Its other sections are ignored. */
const configuration = z.object({
  server: z
    .object({ worker_timeout: seconds.optional(), swagger_disabled: z.boolean().optional() })
    .default({}),
  redis: z.record(z.string(), redisInstance).default({}),
  alias: z
    .record(
      z.string(),
      z.preprocess(
        withoutUnset,
        target.omit({ alias_name: true }).extend({ type: z.enum(["hook_url", "redis"]) }),
      ),
    )
    .default({}),
  auth_user: authentication.prefault({}),
  admin_users: z
    .array(
      z.object({
        username: z.string().min(1).max(100),
        secretkey: z.string().min(1),
        roles: z.array(z.string()).default(["_admin_"]),
      }),
    )
    .default([]),
});

/** Only the place of a fault is told, since the file holds secrets. */
function readConfiguration(file: string | undefined, context: z.RefinementCtx): unknown {
  try {
    return file === undefined ? {} : parseJson(readFileSync(file, "utf8"));
  } catch (error) {
    context.addIssue(
      error instanceof JsonError
        ? `${file} is not valid JSON at line ${error.line}, column ${error.column}`
        : `${file} cannot be read`,
    );
    return z.NEVER;
  }
}

const allowedHost = z
  .string()
  .transform((entry) => entry.toLowerCase().replace(/^https?:\/\/|\/$/g, ""))
  .pipe(
    z
      .string()
      .regex(
        /^((\*\.)?[\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/,
        "write each entry as host, host:port or *.domain",
      ),
  );

export const workflowSettings = defineSettings(
  "workflows",
  z
    .object({
      FLOE_HOOK_ALLOW: z
        .string()
        .default("")
        .transform((list) => list.split(/[\s,]+/).filter(Boolean))
        .pipe(z.array(allowedHost)),
      FLOE_HOOK_SECRET: z.string().optional(),
      FLOE_HOOK_TIMEOUT_SECONDS: seconds.optional(),
      FLOE_HOOK_ATTEMPTS: wholeNumber(1, 100).default(5),
      FLOE_REDIS_URL: z
        .string()
        .regex(/^rediss?:\/\//, "use a redis:// or rediss:// address")
        .optional(),
      FLOE_UPLOADS: z.string().optional(),
      FLOE_UPLOAD_MB: wholeNumber(1, 500).default(25),
      FLOE_WORKFLOW_CONFIG: z.string().optional().transform(readConfiguration).pipe(configuration),
    })
    .transform(({ FLOE_WORKFLOW_CONFIG: file, FLOE_REDIS_URL: redisUrl, ...env }) => ({
      allowedHosts: env.FLOE_HOOK_ALLOW,
      hookSecret: env.FLOE_HOOK_SECRET,
      timeoutMs: Math.round(
        (env.FLOE_HOOK_TIMEOUT_SECONDS ?? file.server.worker_timeout ?? 30) * 1000,
      ),
      attempts: env.FLOE_HOOK_ATTEMPTS,
      uploads: resolve(env.FLOE_UPLOADS ?? join(settings().data, "uploads")),
      uploadBytes: env.FLOE_UPLOAD_MB * MEGABYTE,
      /** The first is the default. */
      redis: new Map<string, RedisInstance>(
        Object.entries({ ...(redisUrl && { default: redisUrl }), ...file.redis }),
      ),
      aliases: new Map(Object.entries(file.alias)),
      authentication: file.auth_user,
      adminUsers: file.admin_users,
      swagger: !file.server.swagger_disabled,
    })),
);
