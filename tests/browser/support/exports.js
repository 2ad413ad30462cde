// The Export dialog.
import { readFileSync } from "node:fs";

export function offer(app, group, name) {
  return app.page.getByRole("group", { name: group, exact: true }).getByRole("button", { name, exact: true });
}

export async function save(app, group, name) {
  const [download] = await Promise.all([app.page.waitForEvent("download"), offer(app, group, name).click()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

export async function openOn(app, scenario, step) {
  await app.load({ ...scenario, step });
  await app.button("Export").click();
}
