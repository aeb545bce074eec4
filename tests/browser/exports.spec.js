import { save } from "./files.js";
import { expect, test } from "./fixtures.js";

test.use({ reducedMotion: "reduce" });

async function openPart(viewer, name) {
  await viewer.page.locator("#file").setInputFiles(`tests/parts/${name}`);
  await expect(viewer.page.locator("#verdict")).toContainText("among");
  return (await viewer.call("report")).faces;
}

/** The share of the inked blocks of 6 × 6 pixels whose mean colours clearly differ. Lines that are a pixel apart do not count. */
function difference(page, svg, png) {
  const compare = async (sources) => {
    const images = await Promise.all(sources.map(async (src) => Object.assign(new Image(), { src })));
    await Promise.all(images.map((image) => image.decode()));
    const [width, height, block] = [images[0].width, images[0].height, 6];
    const [a, b] = images.map((image) => {
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.imageSmoothingQuality = "high";
      context.drawImage(image, 0, 0, width, height);
      const [{ data }, means] = [context.getImageData(0, 0, width, height), []];
      for (let k = 0; k < width * height; k++) {
        const place = Math.floor(k / width / block) * width + Math.floor((k % width) / block);
        means[place] = [0, 1, 2].map((part) => (means[place]?.[part] ?? 0) + (255 - data[4 * k + part]) / block ** 2);
      }
      return means.filter(Boolean);
    });
    const inked = a.flatMap((own, k) => (Math.max(...own, ...b[k]) > 8 ? [Math.max(...own.map((part, n) => Math.abs(part - b[k][n])))] : []));
    return inked.filter((gap) => gap > 22).length / inked.length;
  };
  return page.evaluate(compare, [`data:image/svg+xml;base64,${svg.toString("base64")}`, `data:image/png;base64,${png.toString("base64")}`]);
}

for (const [view, open] of Object.entries({
  "a net": () => {},
  "a piece with its cutting plane": (viewer) => viewer.click("design", "cooling tower", "cutting plane"),
  "an assembly": (viewer) => openPart(viewer, "nested_assembly.step"),
  "a drilled part": (viewer) => openPart(viewer, "drilled_ball.step"),
  "a face in its assembly": async (viewer) => viewer.click(`face ${(await openPart(viewer, "nested_assembly.step"))[0].name}`),
})) {
  test(`the SVG of ${view} shows what its PNG shows @pixels`, async ({ viewer, page }) => {
    await open(viewer);
    const [svg, png] = [await save(viewer, "export", "svg"), await save(viewer, "export", "png")];
    expect(await difference(page, svg, png)).toBeLessThan(0.03);
    // A ring has the paper's colour inside it.
    expect(svg.toString()).not.toMatch(/<circle[^>]* fill="#ffffff"/);
  });
}

test("a face goes out as it is trimmed, and only what can be done is offered", async ({ viewer, page }) => {
  const faces = await openPart(viewer, "drilled_egg.igs");
  expect(await viewer.names()).not.toContain("share");
  expect(await (await viewer.click("export")).names()).not.toContain("obj");
  const rows = (await save(viewer, "csv")).toString().trim().split("\n").slice(1).map((line) => line.split(","));
  expect(rows.map((row) => [row[1], row[3], Number(row[7])])).toEqual(faces.map(({ name, type, area }) => [name, type, area]));

  const egg = faces.find(({ type }) => type === "ellipsoid");
  const lines = (await save(viewer, `face ${egg.name}`, "export", "obj")).toString().split("\n").map((line) => line.split(" "));
  const points = lines.filter(([kind]) => kind === "v").map((line) => line.slice(1).map(Number));
  const area = (corners) => {
    const [a, b, c] = corners.map((corner) => points[parseInt(corner) - 1]);
    const [u, v] = [b, c].map((point) => point.map((x, k) => x - a[k]));
    return Math.hypot(...[0, 1, 2].map((k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3])) / 2;
  };
  expect(lines.filter(([kind]) => kind === "f").reduce((sum, line) => sum + area(line.slice(1)), 0) / egg.area).toBeCloseTo(1, 2);
  await expect(page.locator("#notice")).toContainText(/up to about 0\.0\d+ mm from the true face/);
  expect((await save(viewer, "export", "stl")).length).toBeGreaterThan(10_000);
  await viewer.click("share");
  await expect(page.locator("#share-purpose")).toContainText("only the first span");
});

test("the Export dialog takes what other fields take, and stays open on an error", async ({ viewer, page }) => {
  await viewer.click("design", "dish", "export");
  await viewer.fill("thickness", "5 m");
  expect(await (await viewer.click("stl")).names()).toContain("thickness");
  for (const [text, wall] of [["0.3 cm", "3"], ["2,5", "2.5"]]) {
    await viewer.fill("thickness", text);
    await save(viewer, "stl");
    await expect(page.locator("#notice")).toContainText(`with a wall of ${wall}.`);
    await viewer.click("export");
  }
});

test("a net without a unit has its wall and its print scale side by side", async ({ viewer }) => {
  await viewer.click("export");
  const [wall, scale] = [await viewer.handle("thickness"), await viewer.handle("print scale")];
  // Each field is 60 wide, and the second one's label is wider still.
  expect(scale.x - wall.x).toBeGreaterThan(120);
});
