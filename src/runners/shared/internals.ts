// A runner's public API lacks some things that snapsieve needs. Each runner's folder lists the internals that fill
// the gaps. A new version may drop any of them, and that must never just change a snapshot.
import { requireDependency } from '../../platform/host/libraries/require.js';
import { orNothing, sieveError } from '../../platform/support/errors.js';

/** One runner's internals, each with the feature that needs it. */
export class Internals<Name extends string> {
  constructor(
    private readonly runner: string,
    private readonly findVersion: () => string,
    readonly features: Readonly<Record<Name, string>>,
  ) {}

  missing(name: Name): Error {
    const version = orNothing(this.findVersion) ?? 'of an unknown version';
    return sieveError(
      `${this.runner} ${version} lacks the internal ${name}, which is needed for ${this.features[name]}. ` +
        `Upgrade snapsieve, or go back to an earlier ${this.runner}.`,
    );
  }

  /** The value of an internal, which must not be `undefined`. */
  need<T>(name: Name, value: T | undefined): T {
    if (value === undefined) throw this.missing(name);
    return value;
  }
}

export function versionOf(name: string): string {
  return (requireDependency(`${name}/package.json`) as { version: string }).version;
}
