import launcher from '../sedge.js';
import { bundleCommand } from './bundle.mjs';
import { writeDist } from './project.mjs';

writeDist('command.js', await bundleCommand());
launcher.renewCache();
writeDist('built', '');
