/** Besides node_modules, the places where package managers keep packages and themselves. */
const DEPENDENCY = /(^|[\\/])(node_modules|\.yarn|\.pnp\.[\w.]+|node[\\/]corepack|yarn-v[\d.]+)([\\/]|$)/;

/** `path` is relative, since the project itself may be inside such a place. */
export const isDependency = (path: string): boolean => DEPENDENCY.test(path);
