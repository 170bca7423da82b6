/** The other places where sedge is tested, and how each is installed from conda-forge. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../../bin/tasks/project.mjs';

const HOME = process.env.SEDGE_PLATFORMS ?? inProject('node_modules/.cache/platforms');

const isOnPath = (command) => spawnSync(command, ['--version']).status === 0;

class Platform {
  /** `request` is what micromamba is asked for, and `program` lies in what that makes. */
  constructor(name, request, program) {
    this.name = name;
    this.request = request;
    this.folder = join(HOME, name);
    this.program = join(this.folder, program);
  }

  /** What runs a script there, if the platform is present. */
  get command() {
    return existsSync(this.program) ? [this.program] : undefined;
  }

  get environment() {
    return {};
  }

  install() {
    if (existsSync(this.program)) return;
    const args = ['create', '--yes', '--quiet', '--prefix', this.folder, '--channel', 'conda-forge'];
    execFileSync('micromamba', [...args, ...this.request], { stdio: 'inherit' });
  }
}

class OtherRuntime extends Platform {
  constructor(name, ...args) {
    super(name, [name], `bin/${name}`);
    this.args = args;
  }

  get command() {
    const [program] = super.command ?? (isOnPath(this.name) ? [this.name] : []);
    return program && [program, ...this.args];
  }

  get environment() {
    return { DENO_NO_UPDATE_CHECK: '1' };
  }
}

/** Windows' own Node. */
class Wine extends Platform {
  constructor() {
    super('wine', ['--platform', 'win-64', '--no-deps', 'nodejs=20'], 'node.exe');
  }

  get command() {
    return super.command && isOnPath('wine') ? ['wine', this.program] : undefined;
  }

  get environment() {
    return { WINEPREFIX: join(this.folder, 'prefix'), WINEDEBUG: '-all', LC_ALL: 'C.UTF-8' };
  }

  install() {
    super.install();
    // Node refuses to start on the older Windows that Wine claims to be at first.
    const options = { stdio: 'ignore', env: { ...process.env, ...this.environment } };
    execFileSync('wine', ['winecfg', '-v', 'win10'], options);
  }
}

export const PLATFORMS = [
  ...[22, 24, 26].map((version) => new Platform(`node${version}`, [`nodejs=${version}`], 'bin/node')),
  new OtherRuntime('bun'),
  new OtherRuntime('deno', 'run', '--allow-all'),
  new Wine(),
];
