// Serves the playground to this machine alone, on the port in PORT or else on a free one.
const { readdirSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createServer } = process.getBuiltinModule('node:http');
const { basename, extname, join } = process.getBuiltinModule('node:path');

const PAGE = join(__dirname, '../../src/playground');
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

/** All that is served, by path. No request ever names a file on the disk. */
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

pageFiles().then(serve).catch(fail);
