import { CHROMIUM } from "./scripts/lib/site.js";

export default {
  testDir: "tests/browser",
  timeout: 120_000,
  workers: 2,
  reporter: "list",
  forbidOnly: true,
  // A test that routes requests would not see those of the service worker, so only its own tests allow it.
  use: { serviceWorkers: "block", viewport: { width: 1366, height: 768 }, reducedMotion: "reduce", actionTimeout: 15_000, launchOptions: CHROMIUM },
};
