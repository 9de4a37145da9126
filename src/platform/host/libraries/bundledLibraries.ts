// The build bundles these into a file of their own, since a browser cannot load CommonJS.
export { compile } from 'css-select';
export { Parser } from 'htmlparser2';
export { diffLinesRaw, diffLinesUnified } from 'jest-diff';
export { parse } from 'letterparser';
export { format, plugins } from 'pretty-format';
