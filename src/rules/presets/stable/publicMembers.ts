import { preset } from '../preset.js';

export const publicMembers = preset('publicMembers', { kind: 'members', flags: { nonPublic: false, getters: true } });
