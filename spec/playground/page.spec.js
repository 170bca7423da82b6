/* global document */
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { inProject } from '../../bin/tasks/project.mjs';
import { EMPTY_STATE, toFragment } from '../../src/playground/state.js';
import { describeWith } from '../support/oracles.js';
import { chromiumPath, launchBrowser, startServer } from './support.js';

describe('the playground', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server?.stop());

  it('is served on the loopback address, with nothing else of the project but its manual', async () => {
    expect(new URL(server.address).hostname).to.equal('127.0.0.1');
    const paths = ['', 'worker.js?x', 'package.json', '..%2fapi.md', 'src/api/index.ts'];
    const responses = await Promise.all(
      paths.map((path) => fetch(server.address + path, { method: 'HEAD' })),
    );
    expect(responses.map(({ status }) => status)).to.deep.equal([200, 200, 404, 404, 404]);
  });

  describeWith(chromiumPath, 'Chromium', 'in a browser', () => {
    let browser, context, page, complaints;

    const settled = (on = page) => on.waitForSelector('#result[aria-busy=false]');
    const textOf = async (selector, on = page) => (await settled(on), on.textContent(selector));
    const open = (state) => page.goto(server.address + toFragment({ ...EMPTY_STATE, ...state }));
    const files = [{ name: 'a.txt', content: 'one\ntwo\n' }];

    before(async () => {
      browser = await launchBrowser();
      context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
    });
    after(() => browser?.close());

    beforeEach(async () => {
      page = await context.newPage();
      complaints = [];
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on('console', (message) => complaints.push(message.text()));
    });
    afterEach(async () => {
      await page.close();
      expect(complaints).to.deep.equal([]);
    });

    it('opens on a recipe, loads another from the menu, and goes back', async () => {
      await page.goto(server.address);
      expect(await textOf('#output .added')).to.equal('+import { log } from "./log.js";\n');
      await page.getByLabel('Recipe').selectOption('Print what lies between two markers');
      expect(await textOf('#output')).to.equal('first\nsecond\n');
      await page.goBack();
      await page.waitForSelector('#output .added');
    });

    it('runs awk, and its switch gives the script back to sed', async () => {
      await page.goto(server.address);
      await page.getByLabel('Recipe').selectOption('Count words in awk');
      expect(await textOf('#output')).to.match(/^4 the\n/);
      await page.getByLabel('-A awk').uncheck();
      expect(await textOf('#problem')).to.include('awk');
    });

    it('has help for the syntax, and a link to a manual whose own links work', async () => {
      await page.goto(server.address);
      await page.getByText('Addresses', { exact: true }).click();
      expect(await page.getByText('Picks: some of the matching lines').isVisible()).to.equal(true);
      await page.goto(new URL(await page.getByText('Docs').getAttribute('href'), server.address).href);
      await page.getByRole('link', { name: 'Language' }).click();
      expect(await page.textContent('#picks-and-offsets')).to.equal('Picks and offsets');
    });

    it('follows the script, the flags and the view', async () => {
      await open({ files });
      await page.getByLabel('Script').fill('@s/(o|w)+/${v}/p');
      await page.getByLabel('variables').fill('v=-- ');
      await page.getByLabel('quiet').check();
      await page.getByLabel('extended').check();
      expect(await textOf('#output')).to.equal('-- ne\nt-- \n');
      await page.getByLabel('Diff of').check();
      expect(await textOf('#status')).to.equal('1 file would change: 2 lines added, 2 removed');
    });

    it('adds, renames and removes files, by keyboard alone', async () => {
      await open({ script: 'F', flags: 'n', files });
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      };
      await page.getByLabel('with this').focus();
      await press('Tab', 'Enter', 'b', 'Tab', 'Tab', 'x');
      expect(await textOf('#output')).to.equal('a.txt\na.txt\nb\n');
      await page.getByLabel('Remove a.txt').press('Enter');
      expect(await textOf('#output')).to.equal('b\n');
      expect(await page.evaluate(() => document.activeElement.id)).to.equal('add');
    });

    it('marks an error at its line and column, with the hint, until it is mended', async () => {
      await open({ script: 'let name = 1\nprint "😀", nmae', files });
      expect(await textOf('#marks mark')).to.equal('nmae');
      expect(await textOf('#problem')).to.match(/^Line 2, column 12: .*Hint: .*name/);
      await page.getByLabel('Script').fill('p');
      expect([await textOf('#problem'), await page.locator('mark').count()]).to.deep.equal(['', 0]);
    });

    it('warns of a slip, and refuses it in place', async () => {
      await open({ script: 'count[$1]++', files });
      expect(await textOf('#problem')).to.match(/^Warning.*awk statement/);
      await page.getByLabel('Diff of').check();
      expect(await textOf('#marks mark')).to.equal('count[$1]++');
    });

    it('stops an endless loop, says so, and goes on working', async () => {
      await open({ script: ':a;ba', files });
      expect(await textOf('#problem')).to.include('endless loop');
      await page.getByLabel('Script').fill('1d');
      expect(await textOf('#output')).to.equal('two\n');
    });

    it('shows markup as text', async () => {
      const markup = '<b>bold</b>&amp;';
      await open({ script: `F;a ${markup}`, view: 'diff', files: [{ name: markup, content: markup }] });
      expect(await textOf('#output')).to.include(`+${markup}\n`);
      await page.getByLabel('Script').fill(`b ${markup}`);
      expect(await textOf('#problem')).to.include('<b>bold</b>');
      expect(await page.locator('b').count()).to.equal(0);
    });

    it('copies a link that holds the state', async () => {
      await open({ files, flags: 'n' });
      await page.getByLabel('Script').fill('$s/$/ é&#+/p');
      await page.getByText('Copy link').click();
      await page.getByText('Copied').waitFor();
      const link = await page.evaluate(() => navigator.clipboard.readText());
      const other = await context.newPage();
      await other.goto(link);
      expect(await textOf('#output', other)).to.equal('two é#+\n');
    });

    it('runs the package’s browser entry too, with encodings and web streams', async () => {
      const results = await page.evaluate(
        async (code) => {
          const { compile } = await import(
            URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))
          );
          const streams = [
            compile('1d').webStream(),
            compile(':a;ba').webStream({ signal: AbortSignal.timeout(20) }),
          ];
          const outputs = streams.map((stream) =>
            new Blob(['a\né\n'])
              .stream()
              .pipeThrough(stream)
              .pipeThrough(new TextDecoderStream())
              .getReader()
              .read()
              .then(
                ({ value }) => value,
                ({ code }) => code,
              ),
          );
          return Promise.all([
            [...compile('y/é/è/', { encoding: 'latin1' }).run(Uint8Array.of(0xe9))],
            ...outputs,
          ]);
        },
        readFileSync(inProject('dist/browser.js'), 'utf8'),
      );
      expect(results).to.deep.equal([[0xe8], 'é\n', 'ABORTED']);
    });

    it('fits a narrow screen', async () => {
      await page.setViewportSize({ width: 340, height: 700 });
      await page.goto(server.address);
      await settled();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(340);
    });
  });
});
