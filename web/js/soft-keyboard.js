// Room for a phone's keyboard, which rises over the page without making it any smaller.

import { find } from "./dom.js";

/** In CSS pixels. A browser's own bars come and go by less. */
const LOWEST_KEYBOARD = 100;

/** While a field has the focus, the page ends where the keyboard begins. The panels then scroll that field into view. */
export function makeRoomForKeyboard() {
  const viewport = window.visualViewport;
  if (!viewport) return;
  const fit = () => {
    const visible = viewport.height * viewport.scale;
    const isCovered = document.activeElement instanceof HTMLInputElement && innerHeight - visible > LOWEST_KEYBOARD;
    find("main").style.height = isCovered ? `${visible}px` : "";
    // Safari has scrolled to where the field was, and it is no longer there.
    if (isCovered) scrollTo(0, 0);
  };
  viewport.addEventListener("resize", fit);
  addEventListener("focusin", fit);
}
