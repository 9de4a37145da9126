// `snapsieve check` copies this into the folder of each run, and has every Node process of that run load it.
import { preload } from '../cli/check/inside/preload.js';

preload(__dirname);
