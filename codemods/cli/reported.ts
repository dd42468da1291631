/** One finding, of the analysis or of a trace. `line` and `column` count from 1. */
export interface Reported {
  file: string;
  line: number;
  column: number;
  rule: string;
  message: string;
  severity: "error" | "warning";
}

export interface Report {
  /** Errors first. */
  findings: Reported[];
  /** Why the findings may not be all. */
  failures: string[];
}

export const errorsFirst = <Finding extends Pick<Reported, "severity">>(
  findings: readonly Finding[],
): Finding[] =>
  ["error", "warning"].flatMap((wanted) => findings.filter(({ severity }) => severity === wanted));
