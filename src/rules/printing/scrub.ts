import { A_NAME, check } from '../../support/check.js';
import { isRegExp } from '../../support/kinds.js';
import { checkScrubOptions, type ScrubOptions } from '../../support/placeholderOptions.js';
import { copyRegExp } from '../../support/text.js';
import type { Detector, Label } from '../detector.js';
import { callLabel, makeRule, type Rule } from '../rule.js';

function textDetector(wanted: string, label: Label): Detector {
  return {
    minLength: wanted.length,
    find(text, report) {
      for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length)) {
        report(at, at + wanted.length, label);
      }
    },
  };
}

function patternDetector(given: RegExp, label: Label): Detector {
  const pattern = copyRegExp(given, 'g');
  return {
    minLength: 1,
    find(text, report) {
      if (text.search(pattern) < 0) return;
      for (const { 0: found, index } of text.matchAll(pattern)) {
        if (found !== '') report(index, index + found.length, label);
      }
    },
  };
}

/**
 * Prints a placeholder for each match in strings, keys, error messages and other serializers' text.
 *
 * @example scrub(/ord_\w+/, { as: 'order', numbered: true })
 */
export function scrub(target: string | RegExp, options: ScrubOptions = {}): Rule {
  check('scrub', 'the text to find', target, {
    wanted: 'a non-empty string or a RegExp',
    accepts: (value) => A_NAME.accepts(value) || isRegExp(value),
  });
  checkScrubOptions(options);
  const label: Label = { name: options.as ?? 'scrubbed', numbered: options.numbered };
  const isText = typeof target === 'string';
  // The text is often a secret, so messages never quote it.
  const call = isText ? "scrub('…')" : callLabel('scrub', target);
  return makeRule(call, {
    kind: 'scrub',
    detector: isText ? textDetector(target, label) : patternDetector(target, label),
  });
}
