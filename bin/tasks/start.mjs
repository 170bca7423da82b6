import './set-up.mjs';
import launcher from '../sedge.js';

// npm runs its scripts in the project's folder, but the user's paths start where the user stands.
if (process.env.INIT_CWD) {
  process.chdir(process.env.INIT_CWD);
  process.env.PWD = process.env.INIT_CWD;
}
await launcher.run();
