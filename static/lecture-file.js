// Makes a copy of halfstep.html that starts on a lecture. src/ui/teach calls it.
{
  /** The single file's own text, from before the page changed it. */
  let ownSource = "";

  Reflect.set(window, "keepHalfstepSource", () => (ownSource = document.documentElement.outerHTML));

  async function source() {
    if (ownSource) return ownSource;
    const response = await fetch("halfstep.html");
    return response.text();
  }

  /**
   * @param {string} lecture its file, as JSON
   * @returns {Promise<string>}
   */
  async function withLecture(lecture) {
    const copy = new DOMParser().parseFromString(await source(), "text/html");
    const holder = copy.querySelector("[data-single-file] #lecture");
    if (!holder) throw new Error("halfstep.html is not on this site");
    // In JSON a < can only be inside a string, where its escape cannot end the script element.
    holder.textContent = lecture.replaceAll("<", "\\u003c");
    return `<!doctype html>${copy.documentElement.outerHTML}`;
  }

  Reflect.set(window, "halfstepWithLecture", withLecture);
}
