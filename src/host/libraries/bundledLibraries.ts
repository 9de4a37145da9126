// The build bundles these two into a file of their own, since a browser cannot load CommonJS.
export { diffLinesUnified } from 'jest-diff';
export { format, plugins } from 'pretty-format';
