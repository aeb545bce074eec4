// Two tabs write, answer, reload, go back and restart at random. Each thing typed is a new word, added
// to what its field holds. No word is ever deleted, so all of them must be there at the end.

import { save } from "./files.js";
import { expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

const MOVES = 45;

test.use({ viewport: { width: 720, height: 560 }, reducedMotion: "reduce" });

/** The minimal standard generator of Park and Miller. */
function picker(seed) {
  let state = seed * 7919;
  return (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];
}

const isShown = (tab, selector) => tab.page.locator(selector).isVisible();

for (const seed of [1, 2, 3]) {
  test(`two tabs at random lose nothing, with the seed ${seed}`, async ({ context, site }) => {
    const [pick, words, log, errors] = [picker(seed), [], [], []];
    context.on("weberror", (error) => errors.push(error.error().message));
    const open = async (query = "") => new Viewer(await context.newPage()).open(site.url + query);
    const addresses = ["", "?quiz=4,2", "?quiz=7,1", "?lesson=1", "?example=3"];
    let tabs = [await open(), await open()];

    async function addWord(field) {
      words.push(`w${words.length}x`);
      await field.fill(`${await field.inputValue()} ${words.at(-1)}`);
    }
    /** What the tab shows of drafts and answers. */
    const typed = (tab) => tab.page.locator("#card-fields input:visible, #author [aria-label=Title]:visible").evaluateAll((fields) => fields.map(({ value }) => value));

    const moves = {
      async write(tab) {
        if (!(await isShown(tab, "#author"))) await tab.click("lessons", "write a lesson");
        await addWord(tab.page.getByLabel("Title", { exact: true }));
      },
      async answer(tab) {
        if (!(await isShown(tab, "#text-card.quiz"))) await tab.open(site.url + pick(addresses.slice(1, 3)));
        await addWord(tab.page.locator("#card-fields input").nth(pick([0, 1])));
        if (pick([true, false])) await tab.click("check");
      },
      copyLesson: (tab) => tab.click("lessons", "7. cones and cylinders", "lessons", "change this lesson"),
      leave: async (tab) => (await isShown(tab, "#text-card")) && tab.click("leave"),
      go: (tab) => tab.open(site.url + pick(addresses)),
      async reload(tab) {
        const before = await typed(tab);
        expect(await typed(await tab.reload()), log.join(" ")).toEqual(before);
      },
      async back(tab) {
        await tab.page.goBack();
        await (tab.page.url().startsWith(site.url) ? tab.ready() : tab.open(site.url));
      },
      async restart() {
        for (const tab of tabs) await tab.page.close();
        tabs = [await open(pick(addresses)), await open(pick(addresses))];
      },
    };
    for (let move = 0; move < MOVES; move++) {
      const [name, k] = [pick([...Object.keys(moves), "write", "write", "answer", "answer"]), pick([0, 1])];
      log.push(`${name}:${k}`);
      await tabs[k].page.bringToFront();
      await moves[name](tabs[k]);
    }

    for (const tab of tabs) await tab.page.close();
    const last = await (await open()).click("lessons", "your work");
    const saved = String(await save(last, "save all as one file"));
    expect(words.length).toBeGreaterThan(10);
    expect([words.filter((word) => !saved.includes(word)), errors], log.join(" ")).toEqual([[], []]);
  });
}
