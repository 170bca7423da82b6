import launcher from '../sedge.js';
import { buildCommand, buildManual } from './bundle.mjs';
import { writeDist } from './project.mjs';

await Promise.all([buildCommand(), buildManual()]);
launcher.renewCache();
writeDist('built', '');
