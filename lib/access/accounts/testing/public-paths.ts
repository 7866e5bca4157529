/** Everything that answers someone who is signed out. An addition here deserves a second look. */
export const PUBLIC = [
  "GET /api/auth/[...nextauth]",
  "POST /api/auth/[...nextauth]",
  "POST /api/forgot-password",
  "GET /api/health",
  "GET /api/health/live",
  "POST /api/join",
  "GET /api/openapi.json",
  "POST /api/reset-password",
  "POST /api/setup",
  "POST /api/sign-up",
  "POST /api/v1/token",
  "GET /api/v1/urls",
  "GET /api-docs",
  "GET /api-docs/[file]",
];

export const PUBLIC_PAGES = [
  "/forgot-password",
  "/invitation",
  "/reset-password",
  "/setup",
  "/sign-in",
  "/sign-up",
];

/** Methods other than GET that need less than an editor, as patterns. None changes a rule. */
export const OPEN_TO_READERS = [
  /^DELETE \/api\/work\//,
  /^POST \/api\/imports\/export-table$/,
  /^POST \/api\/apps\/[^/]+\/export$/,
  /^PATCH \/api\/me$/,
  /^PUT \/api\/me\/password$/,
  /^POST .*\/(run|batch|try|eval)$/,
  // Whoever has a rule open says so.
  /^(PUT|DELETE) .*\/presence$/,
  // A client reports itself, answers mock runs and logs its own decisions.
  /^POST \/api\/apps\/[^/]+\/client\/(heartbeat|mock-result|take-mocks|withdraw)$/,
  /^POST \/api\/apps\/[^/]+\/decisions$/,
  // Ice's routes for reading take any method.
  /^POST \/ice-server\/(app\/list|base\/(list|export|backup\/history)|mock\/schema)/,
  /^POST \/ice-server\/(config\/info|folder\/(list|tree))$/,
  /^POST \/ice-server\/conf\/(detail|changes|leaf\/class|class\/check|lane\/list|node-meta)$/,
  // People name their own deputy.
  /^(PUT|DELETE) \/api\/people\/[^/]+\/absence$/,
  // A workflow's own roles decide who takes part.
  /^(POST|DELETE) \/api\/apps\/[^/]+\/processes(\/|$)/,
  /^(POST|DELETE) \/api\/v1\/(workflow\/|\[\.\.\.unknown\])/,
];
