// The script of every page. A page can be read without it.
import { addCopyButtons, makeLinesClickable } from "./code.js";
import { addSchemeButton, restoreScheme } from "./colour-scheme.js";
import { addPreviews } from "./previews.js";
import { addPlayground } from "./run-buttons.js";
import { followReader, setUpSidebars } from "./sidebars.js";
import { addSearch } from "./search-box.js";

document.documentElement.classList.add("scripted");
// Before anything is drawn, so that a dark page does not flash white.
restoreScheme();

document.addEventListener("DOMContentLoaded", () => {
  const controls = document.querySelector(".controls");
  if (controls) {
    addSearch(controls);
    addSchemeButton(controls);
  }
  setUpSidebars();
  followReader();
  addCopyButtons();
  makeLinesClickable();
  addPreviews();
  addPlayground();
});
