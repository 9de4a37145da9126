import type { Cause, Place } from '../../engine/decide/place.js';
import { Recorder } from '../../engine/decide/recorder.js';
import { Session } from '../../engine/decide/session.js';
import type { RankedRule } from '../../engine/match/ranked.js';
import { currentLayout, viewAlone } from '../../engine/print/standalone.js';
import type { Layout } from '../../engine/tree/layout.js';
import { isPrimitive, placeholdersIn, spell, type Verbatim } from '../../engine/tree/nodes.js';
import { spellForMessage } from '../../engine/tree/placeholders.js';
import type { View } from '../../engine/walk/view.js';
import { HtmlNode, markupOf } from '../../model/markup/model.js';
import { type Flag, HIDES_NOTHING } from '../../model/members/flags.js';
import { Unread } from '../../model/members/read.js';
import { testFile } from '../../platform/host/testFile.js';
import { orNothing } from '../../platform/support/errors.js';
import { isObject } from '../../platform/support/kinds.js';
import { quoteRule } from '../../rules/rule.js';
import type { RuleList } from '../../rules/scopes/state.js';

/**
 * A member is masked if `mask` or `scrub` changed its text, or if it prints only as a marker, and hidden if it, or something above it, is.
 *
 * @example const state: MemberState = explain(user).members[0].state;
 */
export type MemberState = 'shown' | 'masked' | 'hidden';

/**
 * What became of one member, and why.
 *
 * @example const hidden: ExplainedMember[] = explain(user).members.filter(({ state }) => state === 'hidden');
 */
export interface ExplainedMember {
  readonly path: string;
  readonly state: MemberState;
  /** The deciding rule and where it was written, or the flag or decorator. */
  readonly reason: string;
  /** For an attribute, the element that it is on, and for an element, itself. Such as `<input>`. */
  readonly element?: string;
}

function quoteFlag(rule: RankedRule, flag: Flag, value: boolean): string {
  return rule.data.origin ? quoteRule(rule.data) : `members({ ${flag}: ${value} }) in ${rule.data.label}`;
}

function describeCause({ rule, refusal }: Cause): string {
  if (refusal === undefined) return quoteRule(rule!.data);
  const { flag, because } = refusal;
  if (refusal.isOthers || refusal === HIDES_NOTHING) return because;
  return rule ? `${because}: ${quoteFlag(rule, flag, false)}` : `${because}, and members({ ${flag}: true }) is not set`;
}

/** The flag that brought in a member which the runner alone would not print. */
function flagBehind({ property, parent }: Place): string | undefined {
  if (property === undefined || property.home === 'listed') return undefined;
  const { flagSetters } = parent!.settings;
  const getterFlag = property.isVirtual() ? 'virtual' : 'getters';
  const flag = property.home === 'prototype' ? getterFlag : 'nonPublic';
  const setter = flagSetters[flag];
  return setter && quoteFlag(setter, flag, true);
}

function whyShown(place: Place, { scanner }: Session): string {
  const rewrites: RankedRule[] = [];
  if (typeof place.value === 'string')
    scanner.rewritten(place.value, place.settings, place.keptAt, (rule) => rewrites.push(rule));
  const { rounding } = place.settings;
  const isRounded = typeof place.value === 'number' && rounding !== undefined && rounding.rank > place.keptAt;
  const deciders = [
    place.shownBy,
    ...(place.replacements ?? []).map(({ rule }) => rule),
    isRounded ? rounding : undefined,
    ...rewrites,
  ];
  const rules = deciders.flatMap((rule) => (rule ? quoteRule(rule.data) : []));
  const why = (rewrites.length > 0 ? [...new Set(rules)] : rules).join(', ') || flagBehind(place);
  return [why ?? [], place.decision!.evidence ?? []].flat().join('; ') || 'no rule hides or masks it';
}

/** Why a member prints only as a marker, if it does. */
function markerAt({ decision, value }: Place): string | undefined {
  const { node } = decision!;
  if (isObject(value) && Unread.is(value)) return 'reading it threw';
  if (isPrimitive(node)) return undefined;
  return node.kind === 'branch' ? node.style.why : (node as Verbatim).why;
}

/** The element that a member is, or is an attribute of, where the rules reach into markup. */
export function elementAt(place: Place): { element?: string } {
  if (place.kind !== 'attribute' && place.kind !== 'item' && place.kind !== 'root') return {};
  const { settings } = place;
  const value = place.kind === 'attribute' ? place.source : place.isRead && place.value;
  const name =
    isObject(value) && (settings.hasMarkup || HtmlNode.is(value)) ? orNothing(() => markupOf(value)?.name) : undefined;
  return name ? { element: `<${name}>` } : {};
}

/** A member's path, and the element that it is or is on. */
export function whereIs({ path, element }: Pick<ExplainedMember, 'path' | 'element'>): string {
  if (element === undefined) return path;
  return `${path} ${/(?:\[[\d*]+\]|^\$)$/.test(path) ? '' : 'on '}${element}`;
}

/** The decisions of one walk, in words. `explain`, the matchers and `check` all read them here. */
export class Decisions {
  readonly recorder: Recorder;
  readonly layout: Layout;

  /** @param view of a walk that had a recorder */
  constructor(readonly view: View) {
    this.recorder = view.session.recorder!;
    this.layout = view.layout;
  }

  /** A name as it prints, so that no message shows a key that a rule masks. */
  nameOf(place: Place): Place['name'] {
    if (typeof place.name !== 'string' || place.parent === undefined) return place.name;
    const node = this.view.nameNode(place, place.name);
    return !isPrimitive(node) && node.kind === 'text' ? spell(node, spellForMessage) : place.name;
  }

  pathOf(place: Place): string {
    return place.path((step) => this.nameOf(step));
  }

  /** Of a member that the walk met, with nothing hidden above it. */
  stateOf(place: Place): MemberState {
    if (place.decision!.hiddenBy) return 'hidden';
    return this.maskersOf(place).length > 0 || markerAt(place) ? 'masked' : 'shown';
  }

  explain(place: Place): ExplainedMember {
    return { path: this.pathOf(place), state: this.stateOf(place), reason: this.reasonOf(place), ...elementAt(place) };
  }

  reasonOf(place: Place): string {
    const { hiddenBy, evidence } = place.decision!;
    if (hiddenBy) return describeCause(hiddenBy);
    const maskers = new Set(this.maskersOf(place).map(({ data }) => quoteRule(data)));
    if (maskers.size > 0) return [...maskers].join(', ') + (evidence ? `: ${evidence.join('; ')}` : '');
    const why = markerAt(place);
    return why ? `it prints only as a marker: ${why}` : whyShown(place, this.view.session);
  }

  /** Every member that the walk met, each before its own. It does not go below a hidden one. */
  members(): Place[] {
    const all: Place[] = [];
    const stack = this.view.root.decision!.children.toReversed();
    for (let place = stack.pop(); place !== undefined; place = stack.pop()) {
      all.push(place);
      if (!place.decision!.hiddenBy) for (const child of place.decision!.children.toReversed()) stack.push(child);
    }
    return all;
  }

  maskersOf({ decision }: Place): RankedRule[] {
    const { maskedBy, node } = decision!;
    if (maskedBy) return [maskedBy];
    if (!isPrimitive(node) && node.kind === 'branch') return [];
    return placeholdersIn(this.view.finished(node)).map(({ author }) => author as RankedRule);
  }
}

function recordedView(value: unknown, rules: RuleList, layout: Layout): View {
  const [recorder, file] = [new Recorder(), testFile()];
  const outer = file.onEvidence;
  file.onEvidence = (evidence) => recorder.hear(evidence);
  try {
    return viewAlone(value, rules, layout, new Session({ recorder }));
  } finally {
    file.onEvidence = outer;
  }
}

/** Walks a value as a snapshot of it would. */
export class Report extends Decisions {
  constructor(value: unknown, rules: RuleList = [], layout: Layout = currentLayout()) {
    super(recordedView(value, rules, layout));
  }
}
