/** Maps instructions back to source, through inlining. It is kept beside the ELF, as JSON. */
import type { Origin } from "../ir/graph.ts";
import { type Span, userFacingSpan } from "../syntax/span.ts";
import type { PlacedFunction } from "./link.ts";

const VERSION = 1;

interface LineTableJson {
  readonly version: number;
  readonly files: { readonly path: string; readonly isLibrary: boolean }[];
  readonly names: string[];
  /** Five numbers each: file, line, column, function name, and the place of the call it is inlined at, or -1. */
  readonly places: number[];
  /** Two numbers each, ascending: the pc at which a place begins, and the place. */
  readonly ranges: number[];
  /** Two numbers each, ascending: the pc at which a function begins, and its name. */
  readonly functions: number[];
}

const PLACE_LENGTH = 5;

export function writeLineTable(functions: readonly PlacedFunction[]): string {
  const table: LineTableJson = { version: VERSION, files: [], names: [], places: [], ranges: [], functions: [] };
  const files = new Map<string, number>();
  const names = new Map<string, number>();
  const places = new Map<Origin, Map<number, number>>();
  const nameOf = (name: string): number => intern(names, name, () => table.names.push(name) - 1);
  const addPlace = (span: Span, functionName: string, caller: number): number => {
    const { file, start } = userFacingSpan(span);
    const { line, column } = file.position(start);
    const index = intern(files, file.path, () => table.files.push({ path: file.path, isLibrary: file.isLibrary }) - 1);
    return table.places.push(index, line, column, nameOf(functionName), caller) / PLACE_LENGTH - 1;
  };
  const placeOf = (origin: Origin, caller: number): number => {
    if (!("span" in origin)) return placeOf(origin.inner, placeOf(origin.site, caller));
    const byCaller = intern(places, origin, () => new Map());
    return intern(byCaller, caller, () => addPlace(origin.span, origin.functionName, caller));
  };
  for (const { pc, compiled } of functions) {
    const { name, span } = compiled.source;
    table.functions.push(pc, nameOf(name));
    if (compiled.origins[0]?.pc !== 0) table.ranges.push(pc, addPlace(span, name, -1));
    for (const entry of compiled.origins) table.ranges.push(pc + entry.pc, placeOf(entry.origin, -1));
  }
  return JSON.stringify(table);
}

function intern<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

export interface SourceFrame {
  readonly functionName: string;
  readonly path: string;
  readonly isLibrary: boolean;
  readonly line: number;
  readonly column: number;
}

export class LineTable {
  private readonly table: LineTableJson;

  constructor(json: string) {
    this.table = JSON.parse(json);
    if (this.table.version !== VERSION) throw new Error(`Line table version ${this.table.version} is not supported`);
  }

  /** The functions that have code of their own, in order of address. */
  functions(): { readonly pc: number; readonly name: string }[] {
    const { functions, names } = this.table;
    return Array.from({ length: functions.length / 2 }, (_, i) => ({
      pc: functions[2 * i],
      name: names[functions[2 * i + 1]],
    }));
  }

  /** Where the instruction at `pc` came from, then each call that it was inlined at, outwards. */
  framesAt(pc: number): SourceFrame[] {
    const { ranges, places, files, names } = this.table;
    let low = 0;
    let high = ranges.length / 2 - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (ranges[2 * middle] <= pc) low = middle;
      else high = middle - 1;
    }
    const frames: SourceFrame[] = [];
    for (let place = ranges[2 * low + 1]; place >= 0; ) {
      const [file, line, column, name, caller] = places.slice(place * PLACE_LENGTH, (place + 1) * PLACE_LENGTH);
      frames.push({ functionName: names[name], ...files[file], line, column });
      place = caller;
    }
    return frames;
  }
}
