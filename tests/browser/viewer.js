// Operates a Quadrica page as a user does, finding things by `handles()`.

export class Viewer {
  /** `frame` is the page itself, or an iframe at `offset` in it. */
  constructor(page, frame = page, offset = { x: 0, y: 0 }) {
    Object.assign(this, { page, frame, offset, mouse: page.mouse });
  }

  async open(url) {
    await this.page.goto(url);
    return this.ready();
  }

  async reload() {
    await this.page.reload();
    return this.ready();
  }

  async ready() {
    await this.frame.waitForFunction(() => window.quadrica);
    await this.frame.evaluate(() => window.quadrica.ready);
    return this.settle();
  }

  /** Waits until no more frames are painted. */
  async settle() {
    await this.frame.evaluate(async () => {
      for (let quiet = 0, frames = -1; quiet < 3; frames = window.quadrica.stats().frames) {
        await new Promise(requestAnimationFrame);
        quiet = frames === window.quadrica.stats().frames ? quiet + 1 : 0;
      }
    });
    return this;
  }

  call(member, ...values) {
    return this.frame.evaluate(([member, values]) => window.quadrica[member](...values), [member, values]);
  }

  surface = async () => (await this.call("report")).surfaces[0];
  type = async () => (await this.surface()).type;
  net = async () => JSON.parse(await this.call("document"));
  camera = async () => /camera=([^&]*)/.exec(await this.call("link"))[1].split(",").map(Number);
  names = async () => (await this.call("handles")).map(({ name }) => name);

  async handle(name) {
    await this.settle();
    const found = (await this.call("handles")).find((handle) => handle.name === name);
    if (!found) throw new Error(`no handle “${name}” among ${await this.names()}`);
    return { x: found.x + this.offset.x, y: found.y + this.offset.y };
  }

  async click(...names) {
    for (const name of names) {
      const { x, y } = await this.handle(name);
      await this.mouse.click(x, y);
    }
    return this.settle();
  }

  /** As `click`, but with a finger where the page is made for one. */
  async press(...names) {
    if (!(await this.frame.evaluate(() => navigator.maxTouchPoints))) return this.click(...names);
    for (const name of names) {
      const { x, y } = await this.handle(name);
      await this.page.touchscreen.tap(x, y);
    }
    return this.settle();
  }

  /** Drags in steps, and lets go early once `until` says so. Returns the types met on the way. */
  async drag(name, [dx, dy], { steps = 6, until } = {}) {
    const { x, y } = typeof name === "string" ? await this.handle(name) : name;
    const types = [];
    await this.mouse.move(x, y);
    await this.mouse.down();
    for (let step = 1; step <= steps; step++) {
      await this.mouse.move(x + (dx * step) / steps, y + (dy * step) / steps);
      await this.frame.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
      const type = await this.type();
      if (types.at(-1) !== type) types.push(type);
      if (type === until) break;
    }
    await this.mouse.up();
    await this.settle();
    return types;
  }

  /** A camera that the user has zoomed stays where it is, so that a way in pixels means the same from drag to drag. */
  async holdCamera() {
    await this.settle();
    for (const key of ["+", "-"]) await this.page.keyboard.press(key);
    return this.settle();
  }

  async fill(name, text) {
    await this.click(name);
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.type(text);
    await this.settle();
    await this.page.keyboard.press("Enter");
    return this.settle();
  }
}
