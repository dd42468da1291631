import { existsSync, readFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload, type SourceMapping } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { Place } from "./sighting.js";

const pathOf = (file: string) => (file.startsWith("file:") ? fileURLToPath(file) : file);

/** What is known of one file on disk. */
interface Source {
  lines: string[];
  map?: { decoded: SourceMap; root: string; url: URL } | undefined;
}

/** Finds calls in the files that their authors wrote, reading each file once. */
export class Sources {
  readonly #known = new Map<string, Source | undefined>();

  /** The first of these places that is on disk, followed through the file's source map if it has one. */
  locate(places: readonly Place[]): Place {
    const paths = places.map((place) => ({ ...place, file: pathOf(place.file) }));
    const place = paths.find(({ file }) => existsSync(file)) ?? paths[0];
    const source = this.#mapped(place) ?? place;
    return isDeepStrictEqual(source, paths.at(-1)) ? source : this.#atMethod(source);
  }

  textOf(file: string): string | undefined {
    return this.#read(file)?.lines.join("\n");
  }

  #read(file: string): Source | undefined {
    if (!this.#known.has(file)) this.#known.set(file, readSource(file));
    return this.#known.get(file);
  }

  #mapped({ file, line, column }: Place): Place | undefined {
    const map = this.#read(file)?.map;
    const entry: Partial<SourceMapping> | undefined = map?.decoded.findEntry(line - 1, column - 1);
    if (!map || !entry?.originalSource || entry.generatedLine !== line - 1) return undefined;
    const url = URL.parse(map.root + entry.originalSource, map.url.href);
    if (url?.protocol !== "file:" || !existsSync(url)) return undefined;
    return { file: fileURLToPath(url), line: entry.originalLine! + 1, column: entry.originalColumn! + 1 };
  }

  /** Source maps differ on where in a call they point, and one call must have one place. */
  #atMethod(place: Place): Place {
    const rest = this.#read(place.file)?.lines[place.line - 1]?.slice(place.column - 1, place.column + 200);
    const offset = rest?.search(/\b(sort|sorted|toSorted)\s*[(<]/) ?? -1;
    return offset > 0 ? { ...place, column: place.column + offset } : place;
  }
}

function readSource(file: string): Source | undefined {
  try {
    const text = readFileSync(file, "utf8");
    return { lines: text.split(/\r\n|[\r\n\u2028\u2029]/), map: readMap(file, text) };
  } catch {
    return undefined;
  }
}

function readMap(file: string, text: string): Source["map"] {
  const link = [...text.matchAll(/^\/\/[#@] sourceMappingURL=(.+)/gm)].at(-1)?.[1].trim();
  if (!link) return undefined;
  try {
    const inline = /^data:[^,]*;base64,(.*)/.exec(link)?.[1];
    const url = new URL(inline ? "" : link, pathToFileURL(file));
    const json = inline ? Buffer.from(inline, "base64").toString() : readFileSync(url, "utf8");
    const payload = JSON.parse(json) as SourceMapPayload;
    const root = payload.sourceRoot ? payload.sourceRoot.replace(/\/?$/, "/") : "";
    return { decoded: new SourceMap(payload), root, url };
  } catch {
    // Without its map, the place in the built file is still of use.
    return undefined;
  }
}
