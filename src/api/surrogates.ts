import { KEPT_SURROGATES, toBytes, toText } from '../text/bytes.js';

/*
 * In the engine's text, some lone surrogates stand for bytes that are not UTF-8. In a caller's string each
 * stands for itself. These convert between the two, so that a value matches the same text in the input.
 */

export const toEngineText = (text: string): string => toText(toBytes(text, KEPT_SURROGATES));

export const fromEngineText = (text: string): string => toText(toBytes(text), KEPT_SURROGATES);
