/** Refuses arithmetic and indexing on literals that is sure to panic, as rustc's deny-by-default lints do. */
import type { BinaryOperator } from "../../resolve/body.ts";
import type { Span } from "../../syntax/span.ts";
import type { Ty } from "../../types/ty.ts";
import { BORROWED, localUsage, REASSIGNED } from "../local-usage.ts";
import type { Block, Body, Operand, RvalueOf, Statement } from "../mir.ts";
import { integerBounds } from "../pattern-values.ts";
import type { Place } from "../place.ts";
import { knownLength } from "../type-properties.ts";
import type { Reporter } from "./reporter.ts";

const OPERATIONS: Partial<Record<BinaryOperator, (a: bigint, b: bigint) => bigint | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

class KnownValues {
  private readonly values = new Map<Place, bigint>();
  private readonly usage: Uint8Array;

  constructor(
    private readonly report: Reporter,
    body: Body,
  ) {
    this.usage = localUsage(report.cx, body);
  }

  of(operand: Operand): bigint | undefined {
    if (operand.kind === "integer") return operand.value;
    return operand.kind === "copy" || operand.kind === "move" ? this.values.get(operand.place) : undefined;
  }

  private overflows(label: string, span: Span): undefined {
    this.report.deny("arithmetic_overflow", "this arithmetic operation will overflow", span, { label });
  }

  private panics(label: string, span: Span): undefined {
    this.report.deny("unconditional_panic", "this operation will panic at runtime", span, { label });
  }

  private binary({ operator, left, right }: RvalueOf<"binary">, ty: Ty, span: Span): bigint | undefined {
    const [a, b] = [this.of(left), this.of(right)];
    if (b === undefined || left.ty.kind !== "integer") return undefined;
    if ((operator === "/" || operator === "%") && b === 0n) return this.panics("this divides by zero", span);
    if ((operator === "<<" || operator === ">>") && (b < 0n || b >= left.ty.head.bits)) {
      return this.overflows(`\`${left.ty.head.name}\` cannot be shifted by ${b}`, span);
    }
    const result = a === undefined ? undefined : OPERATIONS[operator]?.(a, b);
    if (result === undefined) return undefined;
    const { min, max } = integerBounds(ty);
    const value = BigInt(result);
    return value >= min && value <= max
      ? value
      : this.overflows(`\`${a} ${operator} ${b}\` does not fit \`${left.ty.head.name}\``, span);
  }

  step(statement: Statement): void {
    if (statement.kind === "boundsCheck") {
      const [length, index] = [knownLength(statement.place.ty), this.values.get(statement.index.place)];
      if (length === undefined || index === undefined || index < length) return;
      this.panics(`index out of bounds: the length is ${length} but the index is ${index}`, statement.span);
    } else if (statement.kind === "assign") {
      const { place, value, span } = statement;
      let known = value.kind === "use" ? this.of(value.operand) : undefined;
      if (value.kind === "binary") known = this.binary(value, place.ty, span);
      const isFixed = !place.base && !(this.usage[place.local.index] & (BORROWED | REASSIGNED));
      if (known !== undefined && isFixed) this.values.set(place, known);
    }
  }
}

/** Looks only at what runs before the first branch that is not known, since a condition may rule the rest out. */
export function checkKnownPanics(report: Reporter, body: Body): void {
  const values = new KnownValues(report, body);
  const visited = new Set<Block>([body.blocks[0]]);
  for (const { statements, terminator } of visited) {
    for (const statement of statements) values.step(statement);
    const condition = terminator.kind === "branch" ? values.of(terminator.condition) : undefined;
    if (terminator.kind === "goto" || condition !== undefined)
      visited.add(terminator.targets[condition === 0n ? 1 : 0]);
  }
}
