// The page as a slide of a reveal.js deck, which the link parameter `deck` asks for. The clicker steps the run, and
// past either end it turns the deck's slide. `deck=4-10` makes those steps the ends, and `deck=4` the first.
{
  const range = new URLSearchParams(location.search).get("deck");
  const isInDeck = range !== null && window.parent !== window;
  const [first = 0, last = Infinity] = range?.match(/\d+/g)?.map(Number) ?? [];
  document.documentElement.toggleAttribute("data-deck", isInDeck);

  /** @type {Record<string, "next" | "previous" | undefined>} */
  const MOVES = { PageDown: "next", ArrowRight: "next", " ": "next", PageUp: "previous", ArrowLeft: "previous" };
  const USES_KEYS = "dialog, input, select, textarea, [data-arrows], .scroller";

  /** @param {"next" | "previous"} way */
  const move = async (way) => {
    const api = Reflect.get(window, "halfstep");
    const { step } = api.state();
    const isInRange = way === "next" ? step < last : step > first || first === 0;
    if (isInRange && (await api[way]())) return;
    // The deck's own keys work again once it has the focus.
    window.parent.focus();
    window.parent.postMessage(JSON.stringify({ method: way === "next" ? "next" : "prev" }), "*");
  };

  let queue = Promise.resolve();

  /** @param {string} key */
  const press = (key) => {
    const way = MOVES[key];
    if (way) queue = queue.then(() => move(way)).catch(console.warn);
    return Boolean(way);
  };

  /** @param {KeyboardEvent} event */
  const takeKey = (event) => {
    const taker = event.key === " " ? `${USES_KEYS}, button, a, summary` : USES_KEYS;
    const isTaken = !event.key.startsWith("Page") && event.target instanceof Element && event.target.closest(taker);
    if (!isTaken && press(event.key)) event.preventDefault();
  };

  if (isInDeck) {
    addEventListener("halfstep-ready", () => {
      addEventListener("keydown", takeKey, true);
      addEventListener("message", ({ source, data }) => source === window.parent && press(data?.halfstepKey));
    });
  }
}
