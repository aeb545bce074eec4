// The script of embed-example.html.

const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));
const slider = /** @type {HTMLInputElement} */ (document.querySelector("input"));
const output = /** @type {HTMLOutputElement} */ (document.querySelector("output"));

if (!frame.contentWindow?.quadrica) await new Promise((resolve) => frame.addEventListener("load", resolve));
const { quadrica } = /** @type {Window} */ (frame.contentWindow);
await quadrica.ready;

function show() {
  const k = slider.valueAsNumber;
  const points = [
    [[-1, -1, 1 + k], [0, -1, k - 1], [1, -1, 1 + k]],
    [[-0.75, 0, 0.5 - k], [0.25, 0, -0.5 - k]],
    [[-0.5, 1, 0.25 + k]],
  ];
  quadrica.load(JSON.stringify({ points }));
  output.value = `k = ${k}: ${quadrica.report().surfaces[0]?.type}`;
}

slider.oninput = show;
slider.disabled = false;
show();
export {};
