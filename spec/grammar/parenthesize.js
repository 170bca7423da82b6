const list = (nodes) => nodes.map(parenthesize).join(', ');

function target(node) {
  if (node.kind === 'field') return `$(${parenthesize(node.index)})`;
  return node.kind === 'element' ? `${node.array.name}[${list(node.keys)}]` : node.name;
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
      return `((${list(node.keys)}) in ${node.array.name})`;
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
