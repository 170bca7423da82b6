/* global self */
import { evaluate } from './evaluate.js';

self.onmessage = ({ data: state }) => {
  self.postMessage('started');
  self.postMessage(evaluate(state));
};
