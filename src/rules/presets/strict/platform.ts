import { isPlatformClass } from '../../../platform/host/classes/platform.js';
import type { ClassInfo } from '../../../model/members/classInfo.js';
import type { Presentation } from '../../action.js';
import { constructorName } from '../../../platform/support/kinds.js';

const ATTRIBUTE_NODE = 2;

/** A socket or an agent is all machinery, and an attribute all links to the rest of its document. */
export function presentPlatform(
  value: object,
  tag: string,
  classInfo: ClassInfo | undefined,
): Presentation | undefined {
  if (tag === '[object Attr]' || classInfo?.classes[0].name === 'Attr') {
    const { nodeType, name, value: text } = value as Record<string, unknown>;
    if (nodeType === ATTRIBUTE_NODE) return { name: 'Attr', content: { name, value: text } };
  }
  const isLink = classInfo?.classes.some(
    (owner) => (owner.name === 'Socket' || owner.name === 'Agent') && isPlatformClass(owner),
  );
  return isLink && classInfo!.origin !== 'own' ? { name: constructorName(value), content: {} } : undefined;
}
