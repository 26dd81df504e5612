// What a page is made of. Every string is plain text.

export interface Page {
  title: string;
  /** A line under the title. */
  subtitle?: string;
  verdict?: { text: string; tone: Tone };
  blocks: Block[];
}

export type Tone = "good" | "warning" | "bad";

export type Block = TextBlock | TableBlock | PlotsBlock;

export interface TextBlock {
  kind: "text";
  heading?: string;
  paragraphs: string[];
  tone?: Tone;
}

export interface TableBlock {
  kind: "table";
  heading?: string;
  columns: string[];
  /** The columns that hold figures, from 0. */
  rightAligned?: number[];
  rows: TableRow[];
}

export interface TableRow {
  cells: string[];
  /** Lines in small print below the row's widest column. */
  details?: string[];
  tone?: Tone;
  /** Choosing the row zooms the plots to this range of x. */
  zoom?: { from: number; to: number; /** Which block of plots, from 0. */ plots: number };
}

/** Plots above one another that share their x axis, cursor and zoom. */
export interface PlotsBlock {
  kind: "plots";
  heading?: string;
  x: { name: string; unit: string; values: number[]; logarithmic?: boolean };
  plots: Plot[];
  /** Vertical lines through all the plots. */
  marks?: { x: number; label: string; tone?: Tone }[];
}

export interface Plot {
  name: string;
  unit?: string;
  series: Series[];
  /** Horizontal lines, such as 0 dB. */
  levels?: number[];
  /** The least range of the y axis, so that a ripple of no account looks like one. */
  leastSpan?: number;
  /** Draws each series as a lane that is filled where its value is not 0. */
  digital?: boolean;
}

export interface Series {
  name: string;
  /** One for each x. A value that is not finite leaves a gap. */
  values: number[];
  dashed?: boolean;
}
