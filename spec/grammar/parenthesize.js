const list = (nodes) => nodes.map(parenthesize).join(', ');
const array = ({ array, path = [] }) => array.name + path.map((keys) => `[${list(keys)}]`).join('');

function target(node) {
  if (node.kind === 'field') return `$(${parenthesize(node.index)})`;
  return node.kind === 'element' ? `${array(node)}[${list(node.keys)}]` : node.name;
}

const increment = ({ by, prefix }, operand) => {
  const operator = by > 0 ? '++' : '--';
  return prefix ? operator + operand : operand + operator;
};

/** An expression as awk text, with parentheses around each operation. */
export function parenthesize(node) {
  const show = parenthesize;
  switch (node.kind) {
    case 'number':
      return `${node.value}`;
    case 'string':
      return JSON.stringify(node.value);
    case 'regex':
      return `/${node.source}/`;
    case 'typedRegex':
      return `@/${node.source}/`;
    case 'getline': {
      const getline = node.target ? `getline ${target(node.target)}` : 'getline';
      if (node.from?.kind === 'command') return `(${show(node.from.name)} | ${getline})`;
      return node.from ? `(${getline} < ${show(node.from.name)})` : `(${getline})`;
    }
    case 'group':
      return `\\${node.group}`;
    case 'call':
      return `${node.name}(${list(node.args)})`;
    case 'unary':
      return `(${node.operator}${show(node.operand)})`;
    case 'binary':
      return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
    case 'concat':
      return `(${node.parts.map(show).join(' ')})`;
    case 'in':
      return `((${list(node.keys)}) in ${array(node)})`;
    case 'conditional':
      return `(${show(node.condition)} ? ${show(node.then)} : ${show(node.otherwise)})`;
    case 'assign':
      return `(${target(node.target)} ${node.operator ?? ''}= ${show(node.value)})`;
    case 'increment':
      return `(${increment(node, target(node.target))})`;
    default:
      return target(node);
  }
}

const block = (statements) => `{${statements.map(statement).join('; ')}}`;
const optional = (node, show, before = '') => (node ? before + show(node) : '');

function statement(node) {
  const show = parenthesize;
  switch (node.kind) {
    case 'expression':
      // gawk compiles an assignment differently if it is in parentheses.
      return node.expression.kind === 'assign' ? show(node.expression).slice(1, -1) : show(node.expression);
    case 'print':
    case 'printf': {
      const to = optional(node.redirection, ({ mode, target }) => ` ${mode} ${show(target)}`);
      return `${node.kind} ${list(node.values)}`.trimEnd() + to;
    }
    case 'if':
      return `if (${show(node.condition)}) ${block(node.then)}${optional(node.otherwise, block, ' else ')}`;
    case 'while':
      return `while (${show(node.condition)}) ${block(node.body)}`;
    case 'do':
      return `do ${block(node.body)} while (${show(node.condition)})`;
    case 'for': {
      const head = [
        optional(node.initial, statement),
        optional(node.condition, show),
        optional(node.step, statement),
      ];
      return `for (${head.join(';')}) ${block(node.body)}`;
    }
    case 'forIn':
      return `for (${node.variable.name} in ${target(node.array)}) ${block(node.body)}`;
    case 'switch': {
      const cases = node.cases.map(
        ({ value, body }) => `${value ? `case ${show(value)}` : 'default'}: ${block(body)}`,
      );
      return `switch (${show(node.subject)}) {${cases.join(' ')}}`;
    }
    case 'delete':
      return `delete ${target(node.target)}`;
    default:
      return node.kind + optional(node.value, show, ' ');
  }
}

function head({ kind, name, parameters, address }) {
  if (kind === 'function') return `function ${name}(${list(parameters)}) `;
  if (!address) return '';
  if (address.kind === 'edge') return `${address.edge}${address.scope ? 'FILE' : ''} `;
  return `${list([address.start, address.end].filter(Boolean).map(({ condition }) => condition))} `;
}

/** An awk program as text, with all its braces and parentheses. */
export const spellOut = ({ commands }) => commands.map((rule) => head(rule) + block(rule.body)).join(' ');
