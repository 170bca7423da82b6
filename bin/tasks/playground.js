// Serves the playground and the manual to this machine alone, on the port in PORT or else on a free one.
const { readdirSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createServer } = process.getBuiltinModule('node:http');
const { basename, extname, join } = process.getBuiltinModule('node:path');

const ROOT = join(__dirname, '../..');
const PAGE = join(ROOT, 'src/playground');
const TYPES = {
  '.html': 'text/html',
  '.md': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.png': 'image/png',
};

/** Markdown becomes HTML under its own name, so that the links between pages hold. */
async function manualFiles() {
  const { marked } = await import('marked');
  const { gfmHeadingId } = await import('marked-gfm-heading-id');
  marked.use(gfmHeadingId());
  const head =
    '<!doctype html><title>sedge</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/style.css">';
  const paths = [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ];
  return paths.map((path) => {
    const content = readFileSync(join(ROOT, path));
    return [
      `/${path}`,
      path.endsWith('.md') ? `${head}<body class="manual">${marked.parse(`${content}`)}` : content,
    ];
  });
}

async function pageFiles() {
  const names = readdirSync(PAGE).filter((name) => extname(name) in TYPES);
  const files = new Map(names.map((name) => [`/${name}`, readFileSync(join(PAGE, name))]));
  const { build } = await import('esbuild');
  const entryPoints = ['app.ts', 'worker.ts'].map((name) => join(PAGE, name));
  const { outputFiles } = await build({
    entryPoints,
    outdir: PAGE,
    bundle: true,
    minify: true,
    write: false,
  });
  for (const { path, contents } of outputFiles) files.set(`/${basename(path)}`, contents);
  return files;
}

/** `files` is all that is served, by path. No request ever names a file on the disk. */
function serve(files) {
  const server = createServer(({ url }, response) => {
    const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    if (!files.has(path)) return response.writeHead(404).end('Not found\n');
    const headers = { 'content-type': `${TYPES[extname(path)]}; charset=utf-8`, 'cache-control': 'no-store' };
    response.writeHead(200, headers).end(files.get(path));
  });
  server.on('error', fail).listen(Number(process.env.PORT ?? 0), '127.0.0.1', () => {
    console.log(`The playground is at http://127.0.0.1:${server.address().port}/ (Ctrl-C stops it)`);
  });
}

function fail({ message }) {
  console.error(`sedge: could not start the playground: ${message}`);
  process.exitCode = 1;
}

Promise.all([pageFiles(), manualFiles()])
  .then(([page, manual]) => serve(new Map([...page, ...manual])))
  .catch(fail);
