import { byId } from './dom.js';
import type { PageFile, PageState } from './state.js';

type FileControls = [name: HTMLInputElement, remove: HTMLButtonElement, content: HTMLTextAreaElement];

const controlsOf = (editor: Element): FileControls => [...editor.children] as FileControls;
const inputsIn = (id: string): HTMLInputElement[] => [...byId(id).querySelectorAll('input')];
const checkedIn = (id: string): string =>
  inputsIn(id)
    .flatMap(({ checked, value }) => (checked ? value : []))
    .join('');

function fileEditor(file: PageFile): Element {
  const editor = document.importNode(byId('file').content.children[0], true);
  const [name, remove, content] = controlsOf(editor);
  const label = (): void => {
    remove.ariaLabel = `Remove ${name.value}`;
    content.ariaLabel = `Content of ${name.value}`;
  };
  name.value = file.name;
  content.value = file.content;
  name.oninput = label;
  remove.onclick = () => {
    editor.remove();
    byId('add').focus();
    announceChange();
  };
  label();
  return editor;
}

function announceChange(): void {
  byId('files').dispatchEvent(new Event('input', { bubbles: true }));
}

export function addFile(): void {
  const taken = new Set(readForm().files.map(({ name }) => name));
  let number = taken.size + 1;
  while (taken.has(`file${number}.txt`)) number++;
  const editor = fileEditor({ name: `file${number}.txt`, content: '' });
  byId('files').append(editor);
  controlsOf(editor)[0].select();
  announceChange();
}

export function readForm(): PageState {
  return {
    script: byId('script').value,
    separator: byId('separator').value,
    vars: byId('vars').value,
    old: byId('old').value,
    fresh: byId('fresh').value,
    flags: checkedIn('flags'),
    view: checkedIn('views'),
    files: [...byId('files').children].map(controlsOf).map(([name, , content]) => ({
      name: name.value,
      content: content.value,
    })),
  };
}

export function fillForm(state: PageState): void {
  for (const id of ['script', 'separator', 'vars', 'old', 'fresh'] as const) byId(id).value = state[id];
  for (const box of inputsIn('flags')) box.checked = state.flags.includes(box.value);
  const views = inputsIn('views');
  (views.find(({ value }) => value === state.view) ?? views[0]).checked = true;
  byId('files').replaceChildren(...state.files.map(fileEditor));
}
