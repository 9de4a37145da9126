import { visible } from './text.js';

/**
 * Says on standard error that a long step has begun, and returns a function to call when it has ended. A terminal gets
 * one line that is kept up to date and then wiped. A pipe gets the title, once.
 */
export function showProgress(title: string, findDetail: () => string): () => void {
  const { stderr } = process;
  if (!stderr.isTTY) {
    console.error(visible(title));
    return () => {};
  }
  const draw = (text: string): void => void stderr.write(`\r\x1b[2K${text.slice(0, (stderr.columns || 80) - 1)}`);
  const timer = setInterval(() => draw(visible(`${title}: ${findDetail()}`).replaceAll('\n', ' ')), 200);
  return () => {
    clearInterval(timer);
    draw('');
  };
}
