import { caseScenario, expect, linkTo, test } from "./support/app.js";
import { addSlide } from "./support/teach.js";

const ACTIONS = 400;

// Runs in the page: uses a random visible control, as a person might, and reports what is then wrong.
async function handleRoughly([seed, count, wanders, fillsIn]) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const visible = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility() && !element.disabled);
  const change = (element, type) => element.dispatchEvent(new Event(type, { bubbles: true }));
  const done = [];
  const deeds = [
    () => document.querySelector(".transport .next")?.click(),
    () => pick(visible(".transport button"))?.click(),
    () => pick(visible(".setup :is(button, summary, [type=checkbox])"))?.click(),
    () => pick(visible(".middle button"))?.click(),
    () => pick(visible(".side button"))?.click(),
    () => pick(visible(".formula [data-link]"))?.dispatchEvent(new MouseEvent("click", { bubbles: true })),
    () => {
      const select = pick(visible("main select"));
      // The largest generated sets belong to the benchmarks.
      const option = select && pick([...select.options].filter(({ text }) => !text.endsWith(",000")));
      if (option) (option.selected = true), change(select, "change");
    },
    () => {
      const slider = pick(visible("main [type=range]"));
      if (slider) (slider.value = Number(slider.min) + random() * (slider.max - slider.min)), change(slider, "input");
    },
    () => {
      const picture = pick(visible(".picture"));
      const box = (pick(visible(".picture .handle")) ?? picture)?.getBoundingClientRect();
      for (const [index, type] of ["pointerdown", "pointermove", "pointerup"].entries()) {
        const [clientX, clientY] = box ? [box.x + box.width / 2, box.y + box.height / 2].map((along) => along + index * 120 * (random() - 0.5)) : [];
        picture?.dispatchEvent(new PointerEvent(type, { clientX, clientY, bubbles: true, isPrimary: true, pointerId: 1 }));
      }
    },
  ];
  if (wanders) {
    const click = (selector) => () => pick(visible(selector))?.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
    const learning = [".lesson .next", ".lesson .next", ".learning button", ".demo button", ".algorithm mi", ".to-lesson .link"];
    deeds.push(...[...learning, "header a, .lesson-list a"].map(click));
  }
  if (fillsIn) {
    const texts = ["", "3", "0.5", "1/3", "-1", "1e400", "(1, 2), (3, 4), (8, 9), (7, 7)", "$x^$ {mean[A,0]", "<b>é\nA B"];
    const type = () => {
      const box = pick(visible("main :is(textarea, input:not([type]), [type=text], [type=number]):not([readonly])"));
      if (box) (box.value = pick(texts)), change(box, "input"), change(box, "change");
    };
    const press = () => pick(visible("main :is(button, summary, [type=checkbox], [type=radio])"))?.click();
    window.print = () => {};
    deeds.splice(0, 5, type, type, press, press, press, press, press);
  }
  for (let turn = 0; turn < count; turn++) {
    const deed = Math.floor(random() * deeds.length);
    deeds[deed]();
    done.push(deed);
    await new Promise(requestAnimationFrame);
    document.querySelector("dialog[open]:not(#rescue)")?.close();
    const [{ step }, text] = [await window.halfstep.state(), document.body.innerText];
    const lags = () => Number(document.querySelector(".timeline input")?.value ?? step) < step;
    // Yew gives the browser a turn in the middle of a slow render.
    for (let frames = 0; frames < 30 && lags(); frames++) await new Promise(requestAnimationFrame);
    const isStale = lags();
    if (isStale || /NaN|undefined/.test(text) || document.querySelector("#rescue").open) {
      return { turn, isStale, deeds: done.slice(-5), scenario: JSON.stringify(await window.halfstep.scenario()).slice(0, 600) };
    }
  }
  return null;
}

test("random use of every model gives no panic, no NaN and no stale screen", async ({ app }) => {
  test.slow();
  const models = await app.page.getByRole("combobox", { name: "Model" }).getByRole("option").allTextContents();
  for (const [index, model] of models.entries()) {
    await app.open(linkTo(caseScenario("two-coins")));
    await app.choose("Model", model);
    expect(await app.page.evaluate(handleRoughly, [7919 * (index + 1), Math.ceil(ACTIONS / models.length)]), model).toBeNull();
  }
});

test("random wandering through Home, the lessons and Explore does the same", async ({ app }) => {
  test.slow();
  for (const [index, address] of ["#home", "#lesson=two-coins", "#lesson=deriving-the-m-step", "#lesson=iris"].entries()) {
    await app.open(address);
    expect(await app.page.evaluate(handleRoughly, [104_729 * (index + 1), 80, true]), address).toBeNull();
  }
});

test("random use of points in many dimensions, with gaps and as images, does the same", async ({ app }) => {
  test.slow();
  for (const [index, lesson] of ["iris", "missing-coordinates", "digits"].entries()) {
    await app.open(`#lesson=${lesson}`);
    await app.button("Open in Explore").click();
    expect(await app.page.evaluate(handleRoughly, [15_485_863 * (index + 1), 40]), lesson).toBeNull();
  }
});

const FORMS = {
  Solve: (app) => app.link("Solve").click(),
  "a practice sheet": (app) => app.open("#practice=gaussians-1"),
  "a lecture": async (app) => {
    await addSlide(app, 1);
    await app.link("Teach").click();
  },
  "a class set": async (app) => {
    await app.link("Teach").click();
    await app.button("Class set").click();
  },
};

for (const [index, [form, open]] of Object.entries(FORMS).entries()) {
  test(`random typing and pressing in ${form} does the same`, async ({ app }) => {
    test.slow();
    await open(app);
    expect(await app.page.evaluate(handleRoughly, [1_299_709 * (index + 1), 150, false, true])).toBeNull();
  });
}
