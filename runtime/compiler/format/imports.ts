/** `use` trees, sorted and without needless braces. */
import type * as ast from "../syntax/ast.ts";
import { fill, isMultiline, type Shape } from "./shape.ts";
import { nameOf } from "./types.ts";

export interface ImportTree {
  /** The last is `*` in a glob, and may end in ` as name`. */
  readonly segments: readonly string[];
  readonly children: readonly ImportTree[] | undefined;
}

export function normalizeImport(tree: ast.UseTree): ImportTree {
  const segments = tree.prefix.map(nameOf);
  if (tree.isGlobal) segments.unshift("");
  if (tree.kind === "glob") segments.push("*");
  if (tree.kind === "single" && tree.rename) segments.push(`${segments.pop()} as ${nameOf(tree.rename)}`);
  if (tree.kind !== "nested") return { segments, children: undefined };
  const children = tree.children.map(normalizeImport).sort(compareImports);
  const [only] = children;
  if (children.length !== 1 || /^self\b/.test(only.segments[0] ?? "")) return { segments, children };
  return { segments: [...segments, ...only.segments], children: only.children };
}

/** Keywords, then `snake_case`, `CamelCase` and `CONSTANTS`, then globs and lists. */
function rank(segment: string): number {
  const [name] = segment.split(" ");
  const keyword = ["self", "super", "crate"].indexOf(name);
  if (keyword >= 0) return keyword;
  if (name === "*" || name === "{") return name === "*" ? 6 : 7;
  return /^[A-Z\d_]+$/.test(name) ? 5 : /^[A-Z]/.test(name) ? 4 : 3;
}

export function compareImports(first: ImportTree, second: ImportTree): number {
  const [a, b] = [first, second].map(({ segments, children }) => (children ? [...segments, "{"] : segments));
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    if (a[index] !== b[index]) return rank(a[index]) - rank(b[index]) || (a[index] < b[index] ? -1 : 1);
  }
  const [left, right] = [first.children ?? [], second.children ?? []];
  const orders = left.slice(0, right.length).map((child, index) => compareImports(child, right[index]));
  return a.length - b.length || (orders.find(Boolean) ?? left.length - right.length);
}

export function layoutImport({ segments, children }: ImportTree, shape: Shape): string {
  const path = segments.join("::");
  if (!children) return path;
  const open = segments.length > 0 ? `${path}::{` : "{";
  const room = shape.nested.reserve(1);
  const texts = children.map((child) => layoutImport(child, room));
  const oneLine = `${open}${texts.join(", ")}}`;
  if (!children.some((child) => child.children) && oneLine.length <= shape.width - 2) return oneLine;
  // With any list inside, only plain names share a line.
  const hasLists = children.some((child) => child.children);
  const groups: string[][] = [];
  let isOpen = false;
  for (const text of texts) {
    const isPlain = !hasLists || !(text.includes("::") || isMultiline(text));
    if (isOpen && isPlain) groups[groups.length - 1].push(`${text},`);
    else groups.push([`${text},`]);
    isOpen = isPlain;
  }
  return `${open}${groups.map((group) => room.newline + fill(group, room)).join("")}${shape.newline}}`;
}
