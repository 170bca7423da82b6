import { asText, type Code, textCode } from './code.js';
import type { Scope } from './scope.js';

export function concatenation(codes: readonly Code[], { context: { memory } }: Scope): Code {
  const parts = codes.map(asText);
  const [first, second, third] = parts;
  if (!memory && parts.length === 2) return textCode(() => first() + second());
  if (!memory && parts.length === 3) return textCode(() => first() + second() + third());
  return textCode(() => {
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]();
      memory?.check(text.length + part.length);
      text += part;
    }
    return text;
  });
}
