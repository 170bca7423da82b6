/** What the page shows. `flags` holds the letters of the flags, and `vars` lines of `name=value`. */
export const EMPTY_STATE = { script: '', flags: '', separator: '', vars: '', view: 'output', files: [] };

const TEXTS = Object.keys(EMPTY_STATE).filter((key) => key !== 'files');

/** The state as the fragment of a link, which a browser sends to no server. */
export function toFragment(state) {
  const written = TEXTS.filter((key) => key === 'script' || state[key] !== EMPTY_STATE[key]);
  return `#${new URLSearchParams([
    ...written.map((key) => [key, state[key]]),
    ...state.files.flatMap(({ name, content }) => [
      ['name', name],
      ['content', content],
    ]),
  ])}`;
}

/** Undefined for a fragment that holds no state. */
export function fromFragment(fragment) {
  const entries = new URLSearchParams(fragment.slice(1));
  if (!entries.has('script')) return undefined;
  const contents = entries.getAll('content');
  return {
    ...Object.fromEntries(TEXTS.map((key) => [key, entries.get(key) ?? EMPTY_STATE[key]])),
    files: entries.getAll('name').map((name, index) => ({ name, content: contents[index] ?? '' })),
  };
}
