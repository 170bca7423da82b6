/** The elements of `index.html` that are more than an `HTMLElement` to us. */
interface Controls {
  script: HTMLTextAreaElement;
  vars: HTMLTextAreaElement;
  old: HTMLTextAreaElement;
  fresh: HTMLTextAreaElement;
  separator: HTMLInputElement;
  recipes: HTMLSelectElement;
  file: HTMLTemplateElement;
}

export function byId<Id extends string>(id: Id): Id extends keyof Controls ? Controls[Id] : HTMLElement {
  return document.getElementById(id) as ReturnType<typeof byId<Id>>;
}

/** The only way in which text gets into the page, and it never reads it as HTML. */
export function element(tag: keyof HTMLElementTagNameMap, text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}
