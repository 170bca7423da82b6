import { evaluate } from './evaluate.js';
import type { PageState } from './state.js';

self.onmessage = ({ data: state }: MessageEvent<PageState>) => {
  self.postMessage('started');
  self.postMessage(evaluate(state));
};
