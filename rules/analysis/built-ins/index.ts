// What built-ins and libraries do.
export * from "./entry.js";
export * from "./look-up.js";
export { LibraryDate, NOW } from "./table.js";
