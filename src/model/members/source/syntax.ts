import type * as Parser from '@babel/parser';
import type { Node, Program } from '@babel/types';
import { requireDependency } from '../../../platform/host/libraries/require.js';
import { isObject } from '../../../platform/support/kinds.js';

const SCRIPT = /(<script\b(?:[^>"']|"[^"]*"|'[^']*')*>)([^]*?)<\/script\s*>|<!--[^]*?-->/g;

/** A component file with all but its scripts blanked, so that lines and columns stay as they are. */
function scriptsIn(text: string): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, ' ');
  let result = '';
  for (const { 1: tag, 2: script, index } of text.matchAll(SCRIPT)) {
    if (tag !== undefined) result += `${blank(text.slice(result.length, index + tag.length - 1))};${script}`;
  }
  return result;
}

export function parseFile(file: string, text: string, types: 'typescript' | 'flow' = 'typescript'): Program {
  const parser = requireDependency('@babel/parser') as typeof Parser;
  const isComponent = /\.(?:vue|svelte)$/.test(file);
  const plugins: Parser.ParserPlugin[] = [
    types,
    'decoratorAutoAccessors',
    'deferredImportEvaluation',
    'sourcePhaseImports',
  ];
  // In a .ts file `<T>x` is a cast, so JSX must be off there.
  if (isComponent ? /<script[^>]*\blang=["']?[jt]sx/.test(text) : !/\.[cm]?ts$/.test(file)) plugins.push('jsx');
  const options = { sourceType: 'unambiguous', errorRecovery: true, allowAwaitOutsideFunction: isComponent } as const;
  const parseWith = (decorators: Parser.ParserPlugin): Program =>
    parser.parse(isComponent ? scriptsIn(text) : text, { ...options, plugins: [...plugins, decorators] }).program;
  try {
    return parseWith('decorators');
  } catch {
    return parseWith('decorators-legacy');
  }
}

export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((value): value is Node => isObject(value) && 'type' in value);
}
