import { manifestsAbove, packageNameOf, type Manifest } from "./manifest.js";

export const DEFAULT_IMPORT = "eslint-plugin-py2sort/lib";
/** The runtime by itself, with no dependencies. */
export const RUNTIME_PACKAGE = "py2sort";

/** The module that a file's rewrite imports: the runtime's own package, where the project depends on that. */
export function runtimeModuleFor(file: string): string {
  const hasRuntime = manifestsAbove(file).some(
    (manifest) => RUNTIME_PACKAGE in { ...manifest.devDependencies, ...productionOf(manifest) },
  );
  return hasRuntime ? RUNTIME_PACKAGE : DEFAULT_IMPORT;
}

const productionOf = (manifest: Manifest) => ({
  ...manifest.dependencies,
  ...manifest.peerDependencies,
  ...manifest.optionalDependencies,
});

/** The package that a file belongs to. A package.json with no name only sets the module type of a folder. */
export function owningManifest(file: string): Manifest | undefined {
  const manifests = manifestsAbove(file);
  return manifests.find((candidate) => candidate.name ?? candidate.dependencies) ?? manifests.at(0);
}

/** The package of `module`, if a production install of the file's own package would lack it. */
export function missingPackage(file: string, module: string): string | undefined {
  const name = packageNameOf(module);
  const manifest = owningManifest(file);
  return name && manifest?.name !== name && !(manifest && name in productionOf(manifest)) ? name : undefined;
}
