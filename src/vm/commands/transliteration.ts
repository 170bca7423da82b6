import { isBytewise, translator } from '../../text/translation.js';
import type { Linkers } from '../step.js';

export const TRANSLITERATION: Linkers<'y'> = {
  y({ machine, here, next, shared }, { mapping }) {
    const bytewise = isBytewise(mapping, machine.program.settings.utf8);
    const translate = translator(mapping, bytewise);
    if (![...mapping].flat().includes(machine.rules.separator)) {
      shared.foresights[here] = (stretch) => {
        if (!stretch.mayRewrite) return undefined;
        stretch.rewriters.push(translate);
        return next;
      };
    }
    return () => {
      if (bytewise) machine.chargeFor(machine.pattern);
      else machine.chargeByCharacter(machine.pattern);
      machine.setEdited(translate(machine.pattern));
      return next;
    };
  },
};
