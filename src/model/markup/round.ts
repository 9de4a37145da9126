const DECIMAL = /-?(?:(?<!\d)\d+)?\.\d+(?:e[+-]?\d+)?/gi;
/** Only in path data is `1.5.5` two numbers. Elsewhere it is a version or an address. */
const PATH_DATA = /^\s*m[\d\s,.+\-mzlhvcsqtae]*$/i;

/** Rounds the decimals in an attribute's value, such as an SVG path or a style. */
export function roundIn(text: string, round: (value: number) => number): string {
  const isPath = PATH_DATA.test(text);
  return text.replace(DECIMAL, (found, at: number) => {
    const [before, after] = [text.slice(Math.max(0, at - 2), at), text.slice(at + found.length, at + found.length + 2)];
    if (!isPath && (/\d[:.]$|[a-z_]$/i.test(before) || (found[0] === '.' && /\d$/.test(before)) || /^\.\d/.test(after)))
      return found;
    const value = round(Number(found));
    if (value === Number(found)) return found;
    // A sign or a point that kept two numbers apart may be gone now.
    const [opens, closes] = [value >= 0 && /\d$/.test(before), Number.isInteger(value) && after[0] === '.'];
    return `${opens ? ' ' : ''}${value}${closes ? ' ' : ''}`;
  });
}
