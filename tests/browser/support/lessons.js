// The built-in lessons as their files have them, and the parts of a lesson's screen.
import { readFileSync, readdirSync } from "node:fs";

const FOLDER = new URL("../../../static/lessons/", import.meta.url);

export const LESSONS = readdirSync(FOLDER)
  .map((file) => ({ name: file.replace(".json", ""), ...JSON.parse(readFileSync(new URL(file, FOLDER), "utf8")) }))
  .sort((a, b) => a.part - b.part || a.order - b.order);

export const lessonCard = (app) => app.page.getByRole("region", { name: "Lesson", exact: true });
export const caption = (app) => lessonCard(app).locator(".caption");
export const onward = (app) => lessonCard(app).locator(".next");
export const lessonPlace = async (app) => (await app.scenario()).view.lesson;

export const withLetters = (text) => text.replace(/\{([A-Z])\}/g, "$1");

/** Matches the wording with a number in place of each placeholder, and anything in place of each formula. */
export function filledIn(wording) {
  const literal = (words) => words.replace(/[.*+?^$()|[\]\\]/g, "\\$&").replace(/\s+/g, "\\s+");
  const withNumbers = (part) => part.split(/\{[^}]*\}/).map(literal).join("−?[\\d∞][\\d.×e−%]*");
  return new RegExp(withLetters(wording).split(/\{\$.*?\$\}/).map(withNumbers).join(".+?"));
}

/** Presses the main button until the caption has these words. */
export async function playTo(app, words) {
  for (let press = 0; press < 40 && !(await caption(app).textContent()).includes(words); press++) await onward(app).click();
}
