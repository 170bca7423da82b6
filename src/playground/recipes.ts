import { EMPTY_STATE, type PageFile, type PageState } from './state.js';

const file = (name: string, ...lines: string[]): PageFile => ({ name, content: `${lines.join('\n')}\n` });

export const RECIPES: readonly (PageState & { readonly title: string })[] = [
  {
    title: 'Add a line after the last match',
    script: 'last/^import / @a import { log } from "${module}";\ns/console\\.log/log/',
    vars: 'module=./log.js',
    view: 'diff',
    files: [
      file(
        'server.js',
        'import http from "node:http";',
        'import { route } from "./route.js";',
        '',
        'http.createServer(route).listen(8080);',
        'console.log("listening");',
      ),
      file(
        'route.js',
        'import { pages } from "./pages.js";',
        '',
        'export const route = (req, res) => res.end(pages[req.url]);',
      ),
    ],
  },
  {
    title: 'Set a key in one section, there or not',
    script: '/^\\[web\\]/,/^\\[/-1 {\n  /^port *=/ of range upsert port = 80\n}',
    view: 'diff',
    files: [
      file('one.ini', '[web]', 'port = 8080', '', '[db]', 'port = 5432'),
      file('two.ini', '[web]', 'host = example.org', '', '[db]', 'port = 5432'),
    ],
  },
  {
    title: 'Replace with groups',
    script: 's|([0-9]{2})/([0-9]{2})/([0-9]{4})|\\3-\\1-\\2|g',
    flags: 'E',
    files: [file('dates.txt', 'opened 03/14/2024, closed 04/01/2024', 'opened 12/31/2025')],
  },
  {
    title: 'Replace any text, with nothing to escape',
    script: '@s/${old}/${new}/g',
    vars: 'old=/usr/[local]/*\nnew=/opt/r&d',
    view: 'diff',
    files: [file('paths.conf', 'search = /usr/[local]/*', 'backup = /usr/l/')],
  },
  {
    title: 'Rename a symbol, in every style',
    script: '',
    old: 'user_id',
    fresh: 'account_key',
    flags: 'k',
    view: 'diff',
    files: [
      file('user.js', 'const userId = getUserId(USER_ID);'),
      file('user.sql', 'select user_id from users;'),
    ],
  },
  {
    title: 'Print what lies between two markers',
    script: '/BEGIN/+1,/END/-1 p',
    flags: 'n',
    files: [file('notes.txt', 'intro', '-- BEGIN --', 'first', 'second', '-- END --', 'outro')],
  },
  {
    title: 'Take the last match of each file',
    script: 'last/ENERGY/ of file print FILENAME, $3',
    flags: 'n',
    files: [
      file('water.out', 'ENERGY = -76.01', 'ENERGY = -76.42', 'done'),
      file('neon.out', 'ENERGY = -128.3', 'ENERGY = -128.9', 'done'),
    ],
  },
  {
    title: 'Merge tables under one header',
    script: '1! { 1 of file d }',
    files: [file('may.csv', 'day,sales', '1,120', '2,95'), file('june.csv', 'day,sales', '1,143')],
  },
  {
    title: 'Sum a column by key',
    script: '1! let total[$1] += $2\nEND for fruit in total { printf "%-8s %6.2f\\n", fruit, total[fruit] }',
    flags: 'n',
    separator: ',',
    files: [file('orders.csv', 'fruit,kg', 'pears,1.5', 'apples,2', 'pears,0.25', 'plums,12')],
  },
  {
    title: 'Count inside a replacement',
    script: '/"version"/ @s/([0-9]+)"/${\\1 + 1}"/',
    flags: 'E',
    view: 'diff',
    files: [file('package.json', '{', '  "name": "demo",', '  "version": "1.4.9"', '}')],
  },
  {
    title: 'Put a heading on every file',
    script: 'BEGINFILE print "# " toupper(stem(FILENAME))',
    view: 'diff',
    files: [file('install.md', 'Run the installer.'), { name: 'todo.md', content: '' }],
  },
  {
    title: 'Change a CSV column by its name',
    script: '($"stock" == 0) d\nlet $"unit price" *= 2',
    flags: 'ch',
    files: [file('shop.csv', 'item,unit price,stock', '"tea, green",2.50,3', 'jam,4.25,0')],
  },
  {
    title: "Match across lines, with Perl's regexes",
    script: 's|(?s)/\\*.*?\\*/\\s*||g',
    flags: 'Pf',
    files: [file('main.c', '/* The program', '   starts here. */', 'int main() { /* empty */ }')],
  },
  {
    title: 'Count words in awk',
    script:
      '{ for (i = 1; i <= NF; i++) count[tolower($i)]++ }\nEND {\n  n = asorti(count, top, "@val_num_desc")\n' +
      '  for (i = 1; i <= 3; i++) print count[top[i]], top[i]\n}',
    flags: 'A',
    files: [file('rhyme.txt', 'The reed and the rush', 'and the sedge by the reed')],
  },
].map((recipe) => ({ ...EMPTY_STATE, ...recipe }));
