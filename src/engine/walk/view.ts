// A value and rules go in, and its text comes out, with what was decided on the way.
import { orNothing, sieveError } from '../../platform/support/errors.js';
import { quoteRule, type Rule } from '../../rules/rule.js';
import { rulesInForce } from '../../rules/scopes/inForce.js';
import { unwrap, withLast } from '../../rules/scopes/sieve.js';
import { type RuleList, state } from '../../rules/scopes/state.js';
import { Place } from '../decide/place.js';
import { Session } from '../decide/session.js';
import { programFor } from '../match/program.js';
import type { RankedRule } from '../match/ranked.js';
import { countPlaceholders, finishTree } from '../tree/finish.js';
import type { Layout, PrintContext } from '../tree/layout.js';
import { HIDDEN, type Node } from '../tree/nodes.js';
import { pointMarkers } from '../tree/references.js';
import { writeTree } from '../tree/write/text.js';
import { cutsFor } from './cutDown.js';
import { Limits, MOST_CHARACTERS, Overrun, tooLong } from './limits.js';
import { Walk } from './walk.js';

/** Where a runner's printer asks for a value. */
export interface PrintRequest extends PrintContext {
  readonly refs: readonly unknown[];
}

/** A value as the rules see it. */
export interface View {
  readonly text: string;
  readonly tree: Node;
  readonly root: Place;
  readonly ranked: readonly RankedRule[];
  readonly session: Session;
  readonly layout: Layout;
  /** A node that the walk recorded, as it stands in the finished tree. */
  finished(node: Node): Node;
  /** A member's name with whatever the rules mask in it. */
  nameNode(place: Place, name: string): Node;
}

function rootHidden({ rules: { omittedBy } }: Place): Error {
  const rule = omittedBy ? quoteRule(omittedBy.data) : 'a rule';
  return sieveError(`${rule} hides the whole value, which leaves nothing to print. Select its members instead.`);
}

function viewWithin(
  mostCharacters: number,
  given: unknown,
  rules: RuleList,
  request: PrintRequest,
  session: Session,
): View {
  const wrapped = unwrap(given);
  const own = wrapped ? [...rules, ...wrapped.rules] : rules;
  const program = programFor(rulesInForce(own));
  const root = new Place(undefined, 'root', '$', undefined, program.root).hold(wrapped ? wrapped.value : given);
  const walk = new Walk(session, new Limits(mostCharacters));
  if (own.length > 0)
    session.picks.expect(
      root,
      program.ranked.filter(({ data }) => own.includes(data)),
    );
  // Vitest's default is past this package's own limit, so it need not be tracked.
  const { maxOutputLength = Infinity } = request.layout.config;
  const budget = maxOutputLength < MOST_CHARACTERS ? maxOutputLength : Infinity;
  let tree: ReturnType<typeof finishTree>;
  let text: string;
  try {
    const walked = walk.walkAlone(root, request, request.refs, false);
    if (walked === HIDDEN) throw rootHidden(root);
    tree = finishTree(walked, walk.holders, session.placeholders, walk.texts);
    const { placeholders } = session;
    if (root.settings.isExact && session.seesWhole && placeholders.hasNumbered) countPlaceholders(tree.root);
    text = writeTree(tree.root, request, placeholders.write, budget);
    const markers = walk.printed.markersLeft();
    if (markers.length > 0) {
      pointMarkers(tree.root, markers, walk.holders, placeholders.write);
      text = writeTree(tree.root, request, placeholders.write, budget);
    }
  } catch (error) {
    throw walk.limits.explain(error);
  }
  if (text.length > MOST_CHARACTERS) throw tooLong(root);
  const finished = (node: Node): Node => tree.spreader?.inLeaf(node) ?? node;
  const nameNode = (place: Place, name: string): Node =>
    finished(session.scanner.string(name, place.parent!.settings, place.keptAt));
  return { text, tree: tree.root, root, ranked: program.ranked, session, layout: request.layout, finished, nameNode };
}

/** The size limit for trying out a rule that should cut a huge value down. A lower limit makes a bad rule fail sooner. */
const TRIAL_CHARACTERS = 4_000_000;

/** Walks a value under the rules in force and `rules`, orders the result and writes it. */
export function view(given: unknown, rules: RuleList, request: PrintRequest, session: Session): View {
  try {
    const viewed = viewWithin(MOST_CHARACTERS, given, rules, request, session);
    state().onView?.(viewed as never);
    return viewed;
  } catch (error) {
    if (!(error instanceof Overrun)) throw error;
    const helps = (rule: Rule): unknown =>
      orNothing(() => viewWithin(TRIAL_CHARACTERS, withLast(given, rule), rules, request, new Session()));
    const cuts = cutsFor(error.place);
    const { code } = cuts.find(({ rule }) => helps(rule)) ?? cuts.at(-1)!;
    throw sieveError(
      `${error.message.replace(/^\S+ /, '')} Cut it down with a rule such as ${code}. Or snapshot only a part of it.`,
    );
  }
}
