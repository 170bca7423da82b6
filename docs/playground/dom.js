/* global document */
export const byId = (id) => document.getElementById(id);

/** The only way in which text gets into the page, and it never reads it as HTML. */
export function element(tag, text, className = '') {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}
