export interface PageFile {
  readonly name: string;
  readonly content: string;
}

/** What the page shows. */
export interface PageState {
  readonly script: string;
  /** The letters of the flags, as the checkboxes of `index.html` have them. */
  readonly flags: string;
  readonly separator: string;
  /** Lines of `name=value`. */
  readonly vars: string;
  /** The two texts of `--replace`. */
  readonly old: string;
  readonly fresh: string;
  /** `diff`, or else the output is shown. */
  readonly view: string;
  readonly files: readonly PageFile[];
}

export const EMPTY_STATE: PageState = {
  script: '',
  flags: '',
  separator: '',
  vars: '',
  old: '',
  fresh: '',
  view: 'output',
  files: [],
};

const TEXTS = ['script', 'flags', 'separator', 'vars', 'old', 'fresh', 'view'] as const;

/** The state as the fragment of a link, which a browser sends to no server. */
export function toFragment(state: PageState): string {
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
export function fromFragment(fragment: string): PageState | undefined {
  const entries = new URLSearchParams(fragment.slice(1));
  if (!entries.has('script')) return undefined;
  const contents = entries.getAll('content');
  return {
    ...EMPTY_STATE,
    ...Object.fromEntries(TEXTS.map((key) => [key, entries.get(key) ?? EMPTY_STATE[key]])),
    files: entries.getAll('name').map((name, index) => ({ name, content: contents[index] ?? '' })),
  };
}
