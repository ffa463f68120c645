// The language switch. Every text holds its twin in the other language, and switching swaps the two.

/** @typedef {{EN: string, FR: string}} Wording */

const root = document.documentElement;
root.classList.add("script");

/**
 * @param {string} selector
 * @param {ParentNode} [parent]
 * @returns {HTMLElement[]}
 */
function all(selector, parent = document) {
  return Array.from(parent.querySelectorAll(selector));
}

/**
 * @param {Wording} text
 * @returns {string} the text in the page's present language
 */
function words(text) {
  // Control characters would show as boxes, and wider than they are measured.
  return (root.lang === "fr" ? text.FR : text.EN).replace(/[\t\v]/g, " ").replace(/(?!\n)[\p{Cc}\ufffe\uffff]/gu, "");
}

const languageButton = document.getElementById("page-language");

/** Swaps every text for its twin, then sends "languagechange" to the document. */
function switchLanguage() {
  [root.lang, languageButton.lang] = [languageButton.lang, root.lang];
  for (const element of all("[data-twin]")) {
    const shown = element.textContent;
    element.textContent = element.getAttribute("data-twin");
    element.setAttribute("data-twin", shown);
  }
  for (const element of all("[data-twin-label]")) {
    const shown = element.getAttribute("aria-label");
    element.setAttribute("aria-label", element.getAttribute("data-twin-label"));
    element.setAttribute("data-twin-label", shown);
  }
  for (const link of /** @type {HTMLAnchorElement[]} */ (all("a[data-bilingual]"))) {
    link.search = "lang=" + root.lang;
  }
  document.dispatchEvent(new Event("languagechange"));
}

/**
 * Runs a change that moves the page's content, and keeps what the reader was looking at in place.
 * @param {() => void} change
 */
function keepingPlace(change) {
  const anchor = scrollY > 0 && all(".exhibit, .contents").find((element) => element.getBoundingClientRect().bottom > innerHeight / 4);
  const before = anchor && anchor.getBoundingClientRect().top;
  change();
  if (anchor) scrollBy(0, anchor.getBoundingClientRect().top - before);
}

languageButton.addEventListener("click", () => keepingPlace(switchLanguage));
if (new URLSearchParams(location.search).get("lang") === languageButton.lang) switchLanguage();
