import { configure, mask } from 'snapsieve';

configure(mask('durationMs'));
