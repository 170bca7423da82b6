import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
].filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)));

/** A page cut at its headings. Each section has its prose, and the lines of its `console` blocks. */
export function sectionsOf(path) {
  const sections = [{ heading: '', prose: '', blocks: [] }];
  let fence;
  for (const line of readFileSync(path, 'utf8').split('\n')) {
    const section = sections.at(-1);
    const [, indent, ticks, language] = line.match(/^( *)(`{3,})(\w*)$/) ?? [];
    if (fence) {
      if (ticks === fence.ticks && !language) fence = undefined;
      else fence.lines.push(line.slice(fence.indent.length));
    } else if (ticks) {
      fence = { indent, ticks, lines: [] };
      if (language === 'console') section.blocks.push(fence.lines);
    } else if (/^#+ /.test(line)) {
      sections.push({ heading: line.replace(/^#+ /, ''), prose: '', blocks: [] });
    } else {
      section.prose += `${line}\n`;
    }
  }
  return sections;
}

/** A block holds `$ command` lines, continued by `> ` lines, each followed by its output. */
export function examplesIn(lines) {
  const examples = [];
  for (const line of lines) {
    const example = examples.at(-1);
    if (line.startsWith('$ ')) examples.push({ command: line.slice(2), output: '' });
    else if (!example) throw new Error(`a console block starts with "${line}", which is no command`);
    else if (example.output === '' && /^>( |$)/.test(line)) example.command += `\n${line.slice(2)}`;
    else example.output += `${line}\n`;
  }
  return examples;
}
