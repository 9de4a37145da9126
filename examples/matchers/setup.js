import { configure, omit, presets } from 'snapsieve';

configure(presets.secrets, omit('passwordHash'));
