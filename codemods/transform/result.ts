export interface Options {
  all: boolean;
  defaultSorts: boolean;
  repair: boolean;
  types: boolean;
  wrap: boolean;
  onlyFaults: boolean;
  plain: boolean;
  /** Find faults, and rewrite nothing. */
  report: boolean;
  importFrom: string | undefined;
  /** Whether the configs of the project's linters and formatter are loaded, which runs its code. */
  config: boolean;
}

/** A file to rewrite: on disk, or as the text that jscodeshift read. */
export interface Request {
  file: string;
  options: Options;
  text?: string;
}

/** Asks which files have nothing to do, and which share a compiler's program. */
export interface Survey {
  files: string[];
  options: Options;
}

/** For each file: `null` if it has nothing to do, or else its tsconfig, or "" if it has none. */
export type Groups = (string | null)[];

export interface CallResult {
  line: number;
  outcome: "ported" | "wrapped" | "repaired" | "left";
  reason: string;
  /** Set on a rewrite that gives another order on data that the source shows. */
  changesOrder?: true;
  /** Set on a call that is provably broken and was left so. */
  broken?: true;
}

export interface FindingResult {
  line: number;
  column: number;
  rule: string;
  message: string;
  /** An error, unless it says otherwise. */
  severity?: "error" | "warning";
  /** The rule's name in the project's ESLint config, if that makes it an error, which ESLint can suppress. */
  eslintRule?: string | undefined;
}

/** What is left for the user to do or weigh after a rewrite. Each subject comes up once in a run. */
export type Advice = Partial<Record<"formatter" | "target" | "publishing", string | undefined>>;

export interface FileResult {
  file: string;
  status: "changed" | "unchanged" | "skipped" | "failed";
  /** What the user should know about the file as a whole. It names the file. */
  message?: string;
  calls: CallResult[];
  findings?: FindingResult[];
  /** What the user should know about the project, once however many files it holds for. */
  notes?: string[];
  advice?: Advice | undefined;
  /** The package that the rewritten file imports, if a production install would lack it. */
  missingDependency?: string | undefined;
  input?: string;
  output?: string;
  /** `output` in the file's own encoding. */
  bytes?: Uint8Array;
}

export const skipped = (file: string, why: string): FileResult => ({
  file,
  status: "skipped",
  message: `${file} skipped: ${why}`,
  calls: [],
});
export const failed = (file: string, why: string): FileResult => ({
  file,
  status: "failed",
  message: `${file} failed: ${why}`,
  calls: [],
});
