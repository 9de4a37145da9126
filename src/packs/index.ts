import { lazy } from '../platform/support/shared.js';
import type { RuleData } from '../rules/action.js';
import { presets as builtIn } from '../rules/presets/index.js';
import { flattenRules, innerRule, type Rule } from '../rules/rule.js';
import { build } from './build.js';
import { bytes } from './bytes.js';
import { cli } from './cli.js';
import { credentials } from './credentials.js';
import { forms } from './forms.js';
import { http } from './http.js';
import { logs } from './logs.js';
import { mail } from './mail.js';
import { ui } from './ui.js';

/** Makes a pack's rules on first use, and names them after it, for messages and for `without`. */
function pack(name: string, make: () => Rule): () => readonly Rule[] {
  let count = 0;
  const named = ({ action }: RuleData): RuleData =>
    innerRule(
      `presets.${name}`,
      'rules' in action ? { ...action, rules: action.rules.map(named) } : action,
      `${name}/${count++}`,
    );
  return lazy(() => Object.freeze(flattenRules(name, make()).map(named)));
}

/** Every pack by its name. Advice tries them in this order. */
export const PACKS = {
  cli: pack('cli', cli),
  http: pack('http', http),
  ui: pack('ui', ui),
  build: pack('build', build),
  bytes: pack('bytes', bytes),
  forms: pack('forms', forms),
  logs: pack('logs', logs),
  mail: pack('mail', mail),
  credentials: pack('credentials', credentials),
};

/**
 * Ready-made rules: the parts of `stable`, and opt-in ones. A pack hides what is noise in one kind of
 * project but may matter in another, so you turn it on yourself.
 *
 * @example configure(presets.secrets, presets.http, without(presets.ports))
 */
export const presets = Object.freeze({
  ...builtIn,
  /** Drops frameworks' scope marks, numbers generated ids, and unwraps Vue's refs and wrappers. */
  get ui() {
    return PACKS.ui();
  },
  /** Responses print status, headers and body, and a JWT its claims. Masks ETags, cookies, tokens and trace ids. */
  get http() {
    return PACKS.http();
  },
  /** Drops colours and Node's stack frames. Masks durations, line numbers and process ids. */
  get cli() {
    return PACKS.cli();
  },
  /** Numbers content hashes, and prints a package's folder as `<node_modules>/name`. */
  get build() {
    return PACKS.build();
  },
  /** Buffers, Uint8Arrays and ArrayBuffers print as hex. */
  get bytes() {
    return PACKS.bytes();
  },
  /** Shows what a user has typed or chosen in a form. A password is masked. */
  get forms() {
    return PACKS.forms();
  },
  /** Masks the host, pid, request and trace ids, response times and memory in log records. */
  get logs() {
    return PACKS.logs();
  },
  /** Prints a raw MIME message as headers and decoded parts, and masks its Message-ID. */
  get mail() {
    return PACKS.mail();
  },
  /** Masks password hashes, private keys, Basic authorization and providers' keys, by their own form. */
  get credentials() {
    return PACKS.credentials();
  },
});
