import { A_TEXT_OR_PATTERN, check } from '../../platform/support/check.js';
import { sieveError } from '../../platform/support/errors.js';
import { checkScrubOptions, type ScrubOptions } from '../../platform/support/placeholderOptions.js';
import { lazy } from '../../platform/support/shared.js';
import { copyRegExp } from '../../platform/support/text.js';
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

function patternDetector(given: RegExp, label: Label, group: number): Detector {
  const pattern = copyRegExp(given, 'g');
  // Asking where the groups are slows every match down.
  const withGroups = lazy(() => (group === 0 || pattern.hasIndices ? pattern : copyRegExp(pattern, 'gd')));
  return {
    minLength: 1,
    pattern,
    find(text, report) {
      const all = withGroups();
      all.lastIndex = 0;
      for (let match = all.exec(text); match !== null; match = all.exec(text)) {
        const [start, end] = group === 0 ? [match.index, all.lastIndex] : (match.indices![group] ?? [0, 0]);
        if (end > start) report(start, end, label);
        // An empty match would be found again. A Unicode pattern steps back from the middle of a pair.
        if (match[0] === '')
          all.lastIndex += (text.codePointAt(all.lastIndex) ?? 0) > 0xffff && /[uv]/.test(all.flags) ? 2 : 1;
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
  check('scrub', 'the text to find', target, A_TEXT_OR_PATTERN);
  checkScrubOptions(options);
  const { group = 0 } = options;
  if (
    group > 0 &&
    (typeof target === 'string' || new RegExp(`${target.source}|`, copyRegExp(target).flags).exec('')!.length <= group)
  )
    throw sieveError(
      `scrub() got the option group: ${group}, but no RegExp with that many groups. Put the part to mask in parentheses.`,
    );
  const label: Label = { name: options.as ?? 'scrubbed', numbered: options.numbered };
  const isText = typeof target === 'string';
  // The text is often a secret, so messages never quote it.
  const call = isText ? "scrub('…')" : callLabel('scrub', target);
  return makeRule(call, {
    kind: 'scrub',
    detector: isText ? textDetector(target, label) : patternDetector(target, label, group),
  });
}
