import { builtIn, pathOf, realProcess } from '../../platform/host/node.js';
import { worker } from '../../platform/host/worker.js';

const FLAG = /^(?:--import|--require|-r)(?:=(.+))?$/;

/** Node's setup files: those that `--import` or `--require` names by a path, as a flag or in NODE_OPTIONS. */
export function preloadedFiles(): string[] {
  const paths = builtIn('path')!;
  const options = realProcess!.env.NODE_OPTIONS?.match(/(?:"[^"]*"|\S)+/g) ?? [];
  const words = [...options.map((word) => word.replaceAll('"', '')), ...realProcess!.execArgv];
  return words.flatMap((word, at) => {
    const flag = FLAG.exec(word);
    const name = pathOf((flag && (flag.at(1) ?? words.at(at + 1))) ?? '');
    return name[0] === '.' || paths.isAbsolute(name) ? [paths.resolve(worker.folders.root ?? '', name)] : [];
  });
}
