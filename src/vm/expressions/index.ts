export { Evaluator } from './evaluator.js';
