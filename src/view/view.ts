import { quoteRule } from '../rules/rule.js';
import { rulesInForce } from '../scopes/inForce.js';
import { unwrap } from '../scopes/sieve.js';
import type { RuleList } from '../scopes/state.js';
import { sieveError } from '../support/errors.js';
import { finishTree } from '../tree/finish.js';
import { HIDDEN, type Node, type Setting } from '../tree/nodes.js';
import { writeTree } from '../tree/writer.js';
import type { Entry } from './entry.js';
import { MOST_CHARACTERS, tooLong } from './limits.js';
import { Place } from './place.js';
import { programFor } from './program.js';
import type { Recorder } from './recorder.js';
import type { Session } from './session.js';
import { Walk } from './walk.js';

/** Where a runner's printer asks for a value. */
export interface Request extends Setting {
  readonly refs: readonly unknown[];
}

/** A value as the rules see it. */
export interface View {
  readonly text: string;
  readonly root: Place;
  readonly entries: readonly Entry[];
  readonly session: Session;
  /** A node that the walk recorded, as it stands in the finished tree. */
  finished(node: Node): Node;
  /** A member's name with whatever the rules mask in it. */
  nameNode(place: Place, name: string): Node;
}

function rootHidden({ step }: Place): Error {
  const rule = step.omittedBy ? quoteRule(step.omittedBy.rule) : 'a rule';
  return sieveError(`${rule} hides the whole value, which leaves nothing to print. Select its members instead.`);
}

/** Walks a value under the rules in force and `rules`, orders the result and writes it. */
export function view(given: unknown, rules: RuleList, request: Request, session: Session, recorder?: Recorder): View {
  const wrapped = unwrap(given);
  const program = programFor(rulesInForce(wrapped ? [...rules, ...wrapped.rules] : rules));
  const root = Place.holding(wrapped ? wrapped.value : given, undefined, 'root', '$', undefined, program.root);
  const walk = new Walk(session, recorder);
  let walked: Node;
  try {
    walked = walk.walkAlone(root, request, request.refs, false);
  } catch (error) {
    throw walk.meter.explain(error);
  }
  if (walked === HIDDEN) throw rootHidden(root);
  const tree = finishTree(walked, walk.holders, session.placeholders);
  // Vitest's default is past this package's own limit, so it need not be tracked.
  const { maxOutputLength = Infinity } = request.layout.config;
  const budget = maxOutputLength < MOST_CHARACTERS ? maxOutputLength : Infinity;
  const text = writeTree(tree.root, request, session.placeholders.write, budget);
  if (text.length > MOST_CHARACTERS) throw tooLong(root);
  const finished = (node: Node): Node => tree.spreader?.inLeaf(node) ?? node;
  const nameNode = (place: Place, name: string): Node =>
    finished(walk.scanner.string(name, place.parent!.step.scope.ambience, place.floor));
  return { text, root, entries: program.entries, session, finished, nameNode };
}
