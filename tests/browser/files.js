// Saving the page's files, and measuring them.

import { readFile } from "node:fs/promises";
import { inflateRawSync } from "node:zlib";
import { expect } from "./fixtures.js";

/** The file that these buttons lead to. */
export async function save(viewer, ...buttons) {
  const [download] = await Promise.all([viewer.page.waitForEvent("download"), viewer.click(...buttons)]);
  return readFile(await download.path());
}

export function expectClose(found, expected, tolerance) {
  expect(found).toHaveLength(expected.length);
  found.forEach((value, k) => expect(Math.abs(value / expected[k] - 1), `${found} for ${expected}`).toBeLessThan(tolerance));
}

/** The midpoint rule over the unit square, for the areas that have no elementary formula. */
export function integral(density, steps = 400) {
  let sum = 0;
  for (let i = 0.5; i < steps; i++) for (let j = 0.5; j < steps; j++) sum += density(i / steps, j / steps);
  return sum / steps ** 2;
}

/** Whether each edge runs once in each direction, and the volume and extent. */
function measure(triangles) {
  const edges = new Map();
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  let volume = 0;
  for (const corners of triangles) {
    const [a, b, c] = corners;
    for (let k = 0; k < 3; k++) {
      const [next, last] = [(k + 1) % 3, (k + 2) % 3];
      const edge = `${corners[k]}>${corners[next]}`;
      edges.set(edge, (edges.get(edge) ?? 0) + 1);
      volume += (a[k] * (b[next] * c[last] - b[last] * c[next])) / 6;
      [low[k], high[k]] = [Math.min(low[k], a[k], b[k], c[k]), Math.max(high[k], a[k], b[k], c[k])];
    }
  }
  const closed = [...edges].every(([edge, count]) => count === 1 && edges.has(edge.split(">").reverse().join(">")));
  return { closed, volume, extent: high.map((most, k) => most - low[k]) };
}

export function measureStl(bytes) {
  const corners = (_, k) => [0, 12, 24].map((corner) => [0, 4, 8].map((part) => bytes.readFloatLE(96 + 50 * k + corner + part)));
  return measure(Array.from({ length: bytes.readUInt32LE(80) }, corners));
}

/** The same, with its unit. */
export function measure3mf(bytes) {
  const name = "3D/3dmodel.model";
  const model = String(inflateRawSync(bytes.subarray(bytes.indexOf(name) + name.length)));
  const triples = (tag) => [...model.matchAll(new RegExp(`<${tag} \\w+="(.*?)" \\w+="(.*?)" \\w+="(.*?)"`, "g"))].map((match) => match.slice(1).map(Number));
  const points = triples("vertex");
  return { ...measure(triples("triangle").map((triangle) => triangle.map((k) => points[k]))), unit: model.match(/unit="(.*?)"/)[1] };
}
