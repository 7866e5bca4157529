import { defineConfig } from "@playwright/test";
import { findChromium } from "./e2e/support/chromium";

/** `npm test` runs these, to stay under ten minutes. `npm run test:e2e` runs every spec. */
const CORE = /\/(main-job|canvas|try|versions|tables|clients|review|workflows|scripts)\.spec\.ts$/;

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  projects: [
    { name: "core", testMatch: CORE },
    { name: "rest", testIgnore: CORE },
  ],
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // A test that needed its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    locale: "en-US",
    timezoneId: "Europe/Berlin",
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: await findChromium() },
  },
});
