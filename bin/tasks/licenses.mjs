import { readdirSync, readFileSync } from 'node:fs';
import { inProject, readJson, writeDist } from './project.mjs';

function notice(folder) {
  const { name, version, license } = readJson(`${folder}/package.json`);
  const texts = readdirSync(inProject(folder))
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(inProject(folder, file), 'utf8').trim());
  return [`===== ${name} ${version} (${license})`, ...texts, ''].join('\n\n');
}

/** The bundles hold other people's code, whose licences must travel with it. */
export function writeLicenses(modules) {
  const folders = modules.flatMap(
    (path) => /^(?:\.\.\/)*(?:[^:]*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  writeDist('third-party-licenses.txt', [...new Set(folders)].sort().map(notice).join(''));
}
