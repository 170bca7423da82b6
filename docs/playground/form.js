import { byId } from './dom.js';

const TEXTS = ['script', 'separator', 'vars'];
const inputsIn = (id) => [...byId(id).querySelectorAll('input')];
const checkedIn = (id) =>
  inputsIn(id)
    .flatMap(({ checked, value }) => (checked ? value : []))
    .join('');

function labelFile({ children: [name, remove, content] }) {
  remove.ariaLabel = `Remove ${name.value}`;
  content.ariaLabel = `Content of ${name.value}`;
}

function fileEditor(file) {
  const editor = byId('file').content.firstElementChild.cloneNode(true);
  const [name, remove, content] = editor.children;
  name.value = file.name;
  content.value = file.content;
  name.oninput = () => labelFile(editor);
  remove.onclick = () => {
    editor.remove();
    byId('add').focus();
    announceChange();
  };
  labelFile(editor);
  return editor;
}

const announceChange = () => byId('files').dispatchEvent(new Event('input', { bubbles: true }));

export function addFile() {
  const taken = new Set(readForm().files.map(({ name }) => name));
  let number = taken.size + 1;
  while (taken.has(`file${number}.txt`)) number++;
  const editor = fileEditor({ name: `file${number}.txt`, content: '' });
  byId('files').append(editor);
  editor.firstElementChild.select();
  announceChange();
}

export function readForm() {
  return {
    ...Object.fromEntries(TEXTS.map((id) => [id, byId(id).value])),
    flags: checkedIn('flags'),
    view: checkedIn('views'),
    files: [...byId('files').children].map(({ children: [name, , content] }) => ({
      name: name.value,
      content: content.value,
    })),
  };
}

export function fillForm(state) {
  for (const id of TEXTS) byId(id).value = state[id];
  for (const box of inputsIn('flags')) box.checked = state.flags.includes(box.value);
  const views = inputsIn('views');
  (views.find(({ value }) => value === state.view) ?? views[0]).checked = true;
  byId('files').replaceChildren(...state.files.map(fileEditor));
}
