/* global history, location, window */
import { byId, element } from './dom.js';
import { addFile, fillForm, readForm } from './form.js';
import { RECIPES } from './recipes.js';
import { markScript, showResult } from './result.js';
import { Runner } from './runner.js';
import { fromFragment, toFragment } from './state.js';

const TYPING_PAUSE_MS = 150;
const NOTICE_MS = 2000;

const runner = new Runner((result) => {
  showResult(readForm(), result);
  byId('result').ariaBusy = 'false';
});
let pause;

function run() {
  const state = readForm();
  history.replaceState(null, '', toFragment(state));
  byId('status').textContent = 'Running…';
  runner.run(state);
}

function onChange(delay) {
  const state = readForm();
  const recipe = RECIPES.find((recipe) => toFragment(recipe) === toFragment({ ...state, view: recipe.view }));
  byId('recipes').value = recipe?.title ?? '';
  byId('result').ariaBusy = 'true';
  markScript(state.script);
  runner.cancel();
  clearTimeout(pause);
  pause = setTimeout(run, delay);
}

function load(state) {
  fillForm(state);
  onChange(0);
}

async function copyLink() {
  history.replaceState(null, '', toFragment(readForm()));
  try {
    await navigator.clipboard.writeText(location.href);
    byId('share').textContent = 'Copied';
  } catch {
    byId('share').textContent = 'Copy the address bar';
  }
  setTimeout(() => (byId('share').textContent = 'Copy link'), NOTICE_MS);
}

const loadLink = () => load(fromFragment(location.hash) ?? RECIPES[0]);

byId('recipes').append(...RECIPES.map(({ title }) => element('option', title)));
byId('recipes').onchange = ({ target }) => {
  // A new entry, so that Back returns to the work that the recipe replaces.
  history.pushState(null, '', location.href);
  load(RECIPES.find(({ title }) => title === target.value));
};
byId('editor').oninput = () => onChange(TYPING_PAUSE_MS);
byId('views').oninput = () => onChange(0);
byId('add').onclick = addFile;
byId('share').onclick = copyLink;
window.onhashchange = loadLink;
loadLink();
