import type { Compared } from './compared.js';

/** JSON escapes the first 32 control characters. These would steer a terminal too. */
const STEERING = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** The form is a promise to users: add to it, and change nothing. */
export function jsonReport(compared: Compared): string {
  const changes = compared.changes.all.map((change) => ({
    id: change.id,
    kind: change.kind,
    member: compared.memberOf(change),
    warnings: change.warnings,
    places: change.places.map((place) => ({
      ...compared.locate(place),
      before: place.edit.before,
      after: place.edit.after,
    })),
  }));
  const text = JSON.stringify({ version: 1, changes }, null, 2);
  return text.replace(STEERING, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
