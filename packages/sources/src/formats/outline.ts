/** A document to write, in no format yet. */
export interface Outline {
  /** A comment for the top; it may have several lines. */
  header?: string;
  /** The address of a JSON Schema, linked in the way that the format's editors understand. */
  schemaUrl?: string;
  entries: OutlineEntry[];
}

/** One key: a section if it has `entries`, else a value. */
export interface OutlineEntry {
  key: string;
  /** Any text; written as a comment above the key. */
  comment?: string;
  /** Written as a comment, so that it sets nothing until the user takes the comment mark away. */
  disabled?: boolean;
  /** Plain data: strings, numbers, bigints, booleans, null, lists and mappings. `undefined` only if disabled. */
  value?: unknown;
  entries?: OutlineEntry[];
  /** For `.env`: the variable to write in place of the one made from the path. */
  variable?: string;
  /** For INI: the value is a string that must be in quotes, or its setting would read it as JSON. */
  quoted?: boolean;
}
