/** Makes `SEDGE_TIER` and `SEDGE_BLOCK_SIZE` hold for runs in this process, as they do for the command. */
import { DEFAULT_OPTIONS } from '../../src/runtime/options.js';

DEFAULT_OPTIONS.tier = process.env.SEDGE_TIER ?? 'auto';
DEFAULT_OPTIONS.pieceSize = Number(process.env.SEDGE_BLOCK_SIZE) || undefined;
