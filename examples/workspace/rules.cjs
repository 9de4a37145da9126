// One setup file for every package. Each rule has to be of use in one of them only.
const { configure, mask, omit } = require('snapsieve');

configure(omit('password'), mask('tookMs', { expect: (ms) => ms >= 0 }));
