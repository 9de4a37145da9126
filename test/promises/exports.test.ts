import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import ts from 'typescript';
import { expect, test } from 'vitest';

// A name that has been released stays for good, so these lists only ever grow.
const VALUES = {
  index:
    'classNames configure deeperThan element exact explain filter forClass format formatDiff formatJson formatText isBlank isDefault isEmpty isNullish isSecret keep mask matchers ' +
    'members nameIds ofType omit orderKeys parseHtml parseJson pick presets relativeTime rename replace replaceText reset round scrub serializer sieve stable strict taggedWith ' +
    'unordered unorderedText withRules within without',
  vitest: 'overrideRules',
  vitestStrict: 'overrideRules',
  vitestExact: 'overrideRules',
  jestExact: 'overrideRules',
  nodeExact: 'overrideRules',
  jest: 'overrideRules',
  jestStrict: 'overrideRules',
  node: 'overrideRules',
  serializer: 'default serialize test',
  decorators: 'hidden masked optIn ordered renamed shown tagged',
};
const TYPES = {
  index:
    'Context ExplainedMember Explanation MaskOptions Member MemberFlags MemberState Predicate RelativeTimeOptions RoundOptions Rule ScrubOptions ' +
    'Selector Serializer SieveMatchers Sieved StableOptions UnorderedTextOptions',
  decorators: 'Context MaskOptions MemberDecorator Predicate',
};

const declarations = (entry) => `dist/esm/${entry.replace(/Strict|Exact/, '')}.d.ts`;
const program = ts.createProgram(Object.keys(VALUES).map(declarations), { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();

test.each(Object.keys(VALUES))('%s exports these names, each with a doc comment and an example', (entry) => {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarations(entry))));
  expect(symbols.map(({ name }) => name).sort()).toEqual(
    `${VALUES[entry]} ${TYPES[entry] ?? ''}`.trim().split(' ').sort(),
  );
  const isDocumented = (symbol) =>
    symbol.getDocumentationComment(checker).length > 0 && symbol.getJsDocTags().some(({ name }) => name === 'example');
  const undocumented = symbols.filter(
    (symbol) =>
      !isDocumented(symbol) && !(symbol.flags & ts.SymbolFlags.Alias && isDocumented(checker.getAliasedSymbol(symbol))),
  );
  expect(undocumented.map(({ name }) => name)).toEqual([]);
});

test.each(['index', 'serializer', 'decorators'])('both builds of %s have those values', async (entry) => {
  const builds = [
    await import(`../../dist/esm/${entry}.js`),
    createRequire(import.meta.url)(entry === 'index' ? 'snapsieve' : `snapsieve/${entry}`),
  ];
  expect(builds.map((build) => Object.keys(build).sort().join(' '))).toEqual([VALUES[entry], VALUES[entry]]);
});

test('the entries, presets and matchers are these', async () => {
  const { presets, stable, matchers } = await import('../../src/entries/index.js');
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(Object.keys(exports).join(' ')).toBe(
    '. ./vitest ./vitest/strict ./vitest/exact ./jest ./jest/strict ./jest/exact ./node ./node/exact ./serializer ./decorators ./package.json',
  );
  expect(Object.keys(presets).join(' ')).toBe(
    'dates ids paths ports publicMembers sortedCollections builtIns errorDetails secrets shouldSerialize markup machine ui http cli build bytes forms logs mail credentials',
  );
  expect(stable).toEqual(Object.values(presets).slice(0, 7));
  expect(Object.keys(matchers).join(' ')).toBe(
    'toShowMember toMaskMember toHideMember toConcealMember toHaveVisibleMembers toEqualFiltered toBeStable',
  );
});

test.each(['esm', 'cjs'])('the %s decorators import nothing', (format) => {
  expect(readFileSync(`dist/${format}/decorators.js`, 'utf8')).not.toMatch(/^import |\brequire\(/m);
});
