// A figure as plain data, which can be stored, and drawn as a file or within a page.

export interface Axis {
  label: string;
  log?: boolean;
  domain?: [number, number];
  /** Places with names of their own. */
  ticks?: [number, string][];
  /** A place to mark with a line across the panel, such as 0. */
  mark?: number;
}

export interface Series {
  /** Series that share a label share a colour, in every panel. */
  label: string;
  /**
   * A "trace" is a fine line, a "guide" a dashed one, a "cloud" many faint dots, and an "area" steps that are filled.
   * A "band" is a line within its intervals of y, "ranges" are dots with theirs, and "rows" are dots with intervals of x.
   * A y that is not finite breaks a line.
   */
  kind:
    | "line"
    | "trace"
    | "guide"
    | "steps"
    | "dots"
    | "cloud"
    | "area"
    | "band"
    | "ranges"
    | "rows";
  x: number[];
  y: number[];
  /** Standard errors. Bars reach two of them each way. */
  error?: number[];
  /** The widest first. */
  intervals?: { low: number[]; high: number[] }[];
}

export interface Panel {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** In a page, if it needs one of its own. */
  height?: number;
}

export interface Figure {
  /** Fit for a file's name. */
  name: string;
  title: string;
  columns: number;
  panels: Panel[];
}
