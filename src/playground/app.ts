/**
 * The playground, a page for trying scripts. This file wires it up: `form.ts` reads and fills the left side,
 * `runner.ts` has a worker call the library through `evaluate.ts`, and `result.ts` shows what comes back.
 * Only this folder knows the DOM's types, through its own `tsconfig.json`.
 */

import { byId, element } from './dom.js';
import { addFile, fillForm, readForm } from './form.js';
import { RECIPES } from './recipes.js';
import { markScript, showResult } from './result.js';
import { Runner } from './runner.js';
import { fromFragment, type PageState, toFragment } from './state.js';
import { showSyntax } from './syntax.js';

const TYPING_PAUSE_MS = 150;
const NOTICE_MS = 2000;

const runner = new Runner((result) => {
  showResult(readForm(), result);
  byId('result').ariaBusy = 'false';
});
let pause: number | undefined;

function run(): void {
  const state = readForm();
  history.replaceState(null, '', toFragment(state));
  byId('status').textContent = 'Running…';
  runner.run(state);
}

function onChange(delay: number): void {
  const state = readForm();
  const recipe = RECIPES.find((recipe) => toFragment(recipe) === toFragment({ ...state, view: recipe.view }));
  byId('recipes').value = recipe?.title ?? '';
  byId('result').ariaBusy = 'true';
  markScript(state.script);
  runner.cancel();
  clearTimeout(pause);
  pause = window.setTimeout(run, delay);
}

function load(state: PageState): void {
  fillForm(state);
  onChange(0);
}

async function copyLink(): Promise<void> {
  history.replaceState(null, '', toFragment(readForm()));
  try {
    await navigator.clipboard.writeText(location.href);
    byId('share').textContent = 'Copied';
  } catch {
    byId('share').textContent = 'Copy the address bar';
  }
  setTimeout(() => (byId('share').textContent = 'Copy link'), NOTICE_MS);
}

const loadLink = (): void => load(fromFragment(location.hash) ?? RECIPES[0]);

byId('recipes').append(...RECIPES.map(({ title }) => element('option', title)));
byId('recipes').onchange = () => {
  // A new entry, so that Back returns to the work that the recipe replaces.
  history.pushState(null, '', location.href);
  load(RECIPES.find(({ title }) => title === byId('recipes').value) ?? RECIPES[0]);
};
byId('editor').oninput = () => onChange(TYPING_PAUSE_MS);
byId('views').oninput = () => onChange(0);
byId('add').onclick = addFile;
byId('share').onclick = copyLink;
window.onhashchange = loadLink;
showSyntax();
loadLink();
