import { errorDetails } from './errorDetails.js';
import { machine } from './exact/machine.js';
import { markup } from './markup.js';
import { secrets } from './secrets.js';
import { shouldSerialize } from './shouldSerialize.js';
import { builtIns } from './stable/builtIns.js';
import { dates } from './stable/dates.js';
import { ids } from './stable/ids.js';
import { paths } from './stable/paths.js';
import { ports } from './stable/ports.js';
import { publicMembers } from './stable/publicMembers.js';
import { sortedCollections } from './stable/sortedCollections.js';

/** The presets that are not packs. The first seven make up `stable`. */
export const presets = Object.freeze({
  /** Dates and date-times become `<date>`, and epoch numbers under time-like names `<timestamp>`. */
  dates,
  /** UUIDs become `<uuid 1>`, and other generated ids `<id 1>`. */
  ids,
  /** The project, temp and home folders become `<root>`, `<tmp>` and `<home>`. */
  paths,
  /** A loopback host's port from 32768 up becomes `<port>`. */
  ports,
  /** An instance shows its public fields and getters. */
  publicMembers,
  /** Maps and Sets print in a stable order. */
  sortedCollections,
  /** `Headers`, `URLSearchParams`, `FormData`, `Request` and `Response` print their content. */
  builtIns,
  /** Errors print as objects: message, `cause`, `errors` and own members. */
  errorDetails,
  /** Members with names like password or token become `<secret>`. */
  secrets,
  /** Hides `x` where the object's `shouldSerializeX()` returns false. */
  shouldSerialize,
  /** Rules reach the attributes, props and children of DOM nodes and React elements. It is part of `exact` and `strict`. */
  markup,
  /** This process's id under `pid` becomes `<pid>`, and this machine's name `<hostname>`. It is part of `exact`. */
  machine,
});
