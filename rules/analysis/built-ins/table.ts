// What built-ins and libraries do. Kinds, purity, the walk and the interpreter all read it here.
import type { Library, Table } from "./entry.js";

/** The clock of a run, which stands between the sample dates. */
export const NOW = Date.UTC(2002, 6);

/** A library's date. It converts as a `Date` does, but has only the methods that `METHODS` can run. */
export class LibraryDate extends Date {}

const libraryDate = (time: number | null = NOW) => new LibraryDate(time ?? NaN);

/** Each of `names` between `before` and `after`. */
const each = (before: string, names: string, after = "") => names.replace(/\S+/g, `${before}$&${after}`);

export const GLOBALS: Table = {
  "Number parseInt parseFloat Number.parseInt Number.parseFloat": { returns: "number", reads: "digits" },
  BigInt: { returns: "bigint", reads: "digits" },
  [each("Math.", "abs sign min max floor ceil round trunc sqrt cbrt pow hypot exp log log2 log10")]: {
    returns: "number",
  },
  [each("Math.", "sin cos tan asin acos atan atan2 imul clz32 fround")]: { returns: "number" },
  "Math.random": { returns: "number", hasEffect: true },
  Date: { reads: "time" },
  "Date.parse": { returns: "number", reads: "time" },
  "Date.UTC": { returns: "number" },
  "Date.now": { returns: "number", hasEffect: true, run: () => NOW },
  "String JSON.stringify encodeURI encodeURIComponent decodeURI decodeURIComponent": { returns: "string" },
  "Boolean Object.is Object.hasOwn": { returns: "boolean" },
  "isNaN isFinite": { returns: "boolean", reads: "digits", tests: "isNaN" },
  "Number.isNaN Number.isFinite": { returns: "boolean", tests: "isNaN" },
  "Number.isInteger": { returns: "boolean", tests: "isNumber" },
  "Array.isArray": { returns: "boolean", tests: "isList" },
  "Object.keys Object.getOwnPropertyNames": { returns: "strings", copies: true },
  "Object.values Object.entries Array.from": { copies: true },
  "JSON.parse Object.fromEntries Object.freeze Map Set RegExp Intl.Collator": {},
  "Object.assign": { hasEffect: true },
  [each("console.", "log info warn error debug assert")]: { hasEffect: true, run: (..._) => undefined },
};

/** Methods, by their name alone. */
export const METHODS: Table = {
  localeCompare: { returns: "number", reads: "text", orders: "collation" },
  "toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase": { returns: "string", reads: "cased" },
  "charAt substr substring": { returns: "string", reads: "sized", takesPosition: true },
  "charCodeAt codePointAt": { returns: "number", reads: "sized", mayMiss: true },
  "toString toISOString trim trimStart trimEnd padStart padEnd": { returns: "string" },
  "toFixed toPrecision": { returns: "digits", formats: true },
  [each("to", "Date UTC Locale LocaleDate LocaleTime", "String")]: { returns: "string", formats: true },
  "startsWith endsWith includes": { returns: "boolean", reads: "searched" },
  "indexOf lastIndexOf": { returns: "number", reads: "searched", mayMiss: true },
  "findIndex findLastIndex": { returns: "number", mayMiss: true, visits: true },
  split: { returns: "strings", reads: "searched", copies: true },
  "replace replaceAll": { reads: "searched" },
  match: { reads: "searched", mayMiss: true, copies: true },
  "get exec": { mayMiss: true },
  "find findLast": { mayMiss: true, visits: true },
  forEach: { visits: true },
  join: {},
  at: { reads: "sized", mayMiss: true, takesPosition: true },
  "some every": { returns: "boolean", visits: true },
  hasOwnProperty: { returns: "boolean" as const },
  [`getTime ${each("get", "FullYear Month Hours Minutes Seconds Milliseconds")}`]: { returns: "number" },
  [each("getUTC", "FullYear Month Hours Minutes Seconds Milliseconds")]: { returns: "number" },
  slice: { returns: "elements", reads: "sized", copies: true, takesPosition: true },
  filter: { returns: "elements", copies: true, visits: true },
  "toSorted toReversed": { returns: "elements", copies: true },
  "map flatMap": { copies: true, visits: true },
  "flat concat keys values entries": { copies: true },
  "sort reverse": { returns: "elements", hasEffect: true },
  "pop shift": { hasEffect: true, mayMiss: true },
  "push unshift add": { hasEffect: true, adds: true },
  splice: { hasEffect: true, takesPosition: true },
  "fill copyWithin set delete clear next assign write emit": { hasEffect: true },

  // The links of a chain that lodash has wrapped.
  sortBy: { takesKeys: "sorts" },
  orderBy: { takesKeys: "orders" },
  minBy: { takesKeys: "min" },
  maxBy: { takesKeys: "max" },

  // The dates of dayjs, moment and luxon.
  diff: { reads: "time", orders: "-", key: "#" },
  isBefore: { reads: "time", orders: "<" },
  isAfter: { reads: "time", orders: ">" },
  isSameOrBefore: { reads: "time", orders: "<=" },
  isSameOrAfter: { reads: "time", orders: ">=" },
  isSame: { reads: "time", orders: "===" },
  "valueOf toMillis": { run: (date: Date) => date.valueOf() },
  "unix toUnixInteger": { run: (date: Date) => Math.floor(date.getTime() / 1000) },
  "toDate toJSDate": { run: (date: Date) => new Date(date) },
  isValid: { tests: "isNaN", run: (date: Date) => !Number.isNaN(date.getTime()) },
};

const BY_TIME = { reads: "time", key: "new Date(#).getTime()" } as const;

export const LIBRARIES: Library[] = [
  {
    packages: ["dayjs"],
    global: "dayjs",
    exports: { "* utc": { returns: "date", reads: "time", run: (time) => libraryDate(time) } },
  },
  {
    packages: ["moment", "moment-timezone"],
    global: "moment",
    exports: { "* utc": { returns: "date", reads: "time", run: (time) => libraryDate(time) } },
  },
  {
    packages: ["luxon"],
    global: "luxon",
    exports: {
      "DateTime.fromISO DateTime.fromJSDate": {
        returns: "date",
        reads: "time",
        run: (time?: number) => libraryDate(time ?? null),
      },
    },
  },
  {
    packages: ["date-fns"],
    exports: {
      compareAsc: { returns: "number", orders: "sign", ...BY_TIME },
      compareDesc: { returns: "number", orders: "sign", isReversed: true, ...BY_TIME },
      differenceInMilliseconds: { returns: "number", orders: "-", ...BY_TIME },
      isBefore: { returns: "boolean", orders: "<", ...BY_TIME },
      isAfter: { returns: "boolean", orders: ">", ...BY_TIME },
      isEqual: { returns: "boolean", orders: "===", ...BY_TIME },
      getTime: { returns: "number", reads: "time", run: (time: number) => new Date(time).getTime() },
      "parseISO toDate": { returns: "date", reads: "time", run: (time: number) => new Date(time) },
    },
  },
  {
    packages: ["@js-temporal/polyfill", "temporal-polyfill"],
    global: "globalThis",
    exports: {
      [each("Temporal.", "Instant ZonedDateTime PlainDate PlainDateTime PlainYearMonth", ".compare")]: {
        returns: "number",
        reads: "time",
        orders: "sign",
      },
    },
  },
  {
    packages: ["semver"],
    exports: {
      "compare compareLoose compareBuild": { returns: "number", reads: "version", orders: "sign" },
      valid: { reads: "version" },
      rcompare: { returns: "number", reads: "version", orders: "sign", isReversed: true },
      lt: { returns: "boolean", reads: "version", orders: "<" },
      lte: { returns: "boolean", reads: "version", orders: "<=" },
      gt: { returns: "boolean", reads: "version", orders: ">" },
      gte: { returns: "boolean", reads: "version", orders: ">=" },
      eq: { returns: "boolean", reads: "version", orders: "===" },
    },
  },
  {
    packages: ["compare-versions"],
    exports: { compareVersions: { returns: "number", reads: "version", orders: "sign" } },
  },
  {
    packages: ["d3", "d3-array"],
    global: "d3",
    exports: {
      ascending: { returns: "number", orders: "sign", key: "#" },
      descending: { returns: "number", orders: "sign", isReversed: true, key: "#" },
      sort: { returns: "elements", copies: true },
    },
  },
  {
    packages: ["ramda", "remeda"],
    exports: { "sort sortBy sortWith": { returns: "elements", copies: true } },
  },
  {
    packages: [
      "lodash",
      "lodash-es",
      "es-toolkit",
      "underscore",
      ...each("lodash.", "get sortby orderby minby maxby").split(" "),
    ],
    global: "_",
    exports: {
      get: { reads: "path" },
      gt: { returns: "boolean", orders: ">" },
      lt: { returns: "boolean", orders: "<" },
      "* chain": { wraps: true },
      // The packages of one function, such as `lodash.sortby`, spell it in lower case.
      "sortBy sortby": METHODS.sortBy,
      "orderBy orderby": METHODS.orderBy,
      "minBy minby": METHODS.minBy,
      "maxBy maxby": METHODS.maxBy,
    },
  },
];
