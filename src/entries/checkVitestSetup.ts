// `snapsieve check` puts this before the project's own setup files.
import * as vitest from 'vitest';
import { probeVitest } from '../cli/check/runners/vitest/probe.js';

probeVitest(vitest);
