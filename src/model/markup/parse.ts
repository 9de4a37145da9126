import { htmlParser } from '../../platform/host/libraries/index.js';
import { type Attribute, HtmlNode } from './model.js';

/** The nodes of an HTML string, or `undefined` if it has no tag. What the parser passes over is kept as text. */
export function parseMarkup(text: string): HtmlNode | undefined {
  if (!/<[a-z][^<>]*>|<[a-z][^\s<>]*\s/i.test(text)) return undefined;
  const root = new HtmlNode('fragment', '');
  const open = [root];
  let [covered, hasTag] = [0, false];
  let attributes: Attribute[] = [];
  const add = (child: HtmlNode | string): void => {
    const { children } = open.at(-1)!;
    if (typeof child === 'string' && typeof children.at(-1) === 'string')
      children.push((children.pop() as string) + child);
    else if (child !== '') children.push(child);
  };
  /** Moves past the parser's current token. A gap before it is an end tag that closes nothing. */
  const pass = (start = parser.startIndex): string => {
    if (start > covered) add(text.slice(covered, start));
    const token = text.slice(Math.max(start, covered), parser.endIndex + 1);
    covered = Math.max(covered, parser.endIndex + 1);
    return token;
  };
  const parser = new (htmlParser().Parser)(
    {
      onattribute: (name, value) => void attributes.push([name, value]),
      onopentag(name, _, isImplied) {
        // The parser gives names in lower case, and SVG's, such as `clipPath`, are not.
        const written = isImplied ? name : pass().slice(1, name.length + 1);
        const element = new HtmlNode(
          'element',
          /^[a-z]/.test(written) && written.toLowerCase() === name ? written : name,
        );
        element.attributes.push(...attributes);
        [attributes, hasTag] = [[], hasTag || !isImplied];
        add(element);
        open.push(element);
      },
      onclosetag(_, isImplied) {
        if (!isImplied) pass();
        if (open.length > 1) open.pop();
      },
      ontext: (data) => (pass(), add(data)),
      oncomment: (data) => (pass(), add(new HtmlNode('comment', data))),
      onprocessinginstruction: (_, data) => (pass(), add(new HtmlNode('other', `<${data}>`))),
    },
    { lowerCaseAttributeNames: false },
  );
  parser.end(text);
  // Such as a tag that the text ends in the middle of.
  add(text.slice(covered));
  const [only] = root.children;
  if (!hasTag) return undefined;
  return root.children.length === 1 && typeof only !== 'string' ? only : root;
}
