import { LANGUAGE, type Topic } from '../reference.js';
import { byId, element } from './dom.js';

function topicElement({ title, introduction, entries }: Topic): HTMLElement {
  const list = element('dl', '');
  list.append(...entries.flatMap(([term, meaning]) => [element('dt', term), element('dd', meaning)]));
  const details = element('details', '');
  details.append(element('summary', title), ...(introduction ? [element('p', introduction)] : []), list);
  return details;
}

export const showSyntax = (): void => byId('syntax').append(...LANGUAGE.map(topicElement));
