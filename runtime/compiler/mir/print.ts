/** MIR as text, for tests and for debugging the compiler. */
import { displayType } from "../types/display.ts";
import type { Block, Body, BorrowKind, DropPlan, Operand, Rvalue, Statement, Terminator } from "./mir.ts";
import type { Place } from "./place.ts";

const BORROWS: Record<BorrowKind, string> = {
  shared: "&",
  mutable: "&mut ",
  twoPhase: "&two-phase ",
  rawConst: "&raw const ",
  rawMut: "&raw mut ",
};

function printPlace({ local, base, step }: Place): string {
  if (!base || !step) return `${local.variable?.name ?? ""}_${local.index}`;
  const inner = printPlace(base);
  switch (step.kind) {
    case "deref":
      return `(*${inner})`;
    case "field":
      return `${inner}.${step.variant ? `${step.variant.name}.` : ""}${step.index}`;
    case "index":
      return `${inner}[${printPlace(step.index.place)}]`;
    case "element":
      return `${inner}[${step.isFromEnd ? "-" : ""}${step.index}]`;
    case "subslice":
      return `${inner}[${step.prefix}..-${step.suffix}]`;
  }
}

function printOperand(operand: Operand): string {
  switch (operand.kind) {
    case "copy":
    case "move":
      return `${operand.kind} ${printPlace(operand.place)}`;
    case "integer":
      return `${operand.value}_${displayType(operand.ty)}`;
    case "zeroSized":
      return operand.ty.kind === "function" ? operand.ty.head.name : "()";
    case "static":
      return `&${operand.def.name}`;
    default:
      return `${operand.kind} \`${operand.expr.span.file.text.slice(operand.expr.span.start, operand.expr.span.end)}\``;
  }
}

function printOperands(operands: readonly Operand[]): string {
  return `(${operands.map(printOperand).join(", ")})`;
}

function printRvalue(value: Rvalue): string {
  switch (value.kind) {
    case "use":
      return printOperand(value.operand);
    case "borrow":
      return BORROWS[value.borrow] + printPlace(value.place);
    case "aggregate":
      return (value.variant?.name ?? "") + printOperands(value.operands);
    case "unary":
      return value.operator + printOperand(value.operand);
    case "binary":
      return `${printOperand(value.left)} ${value.operator} ${printOperand(value.right)}`;
    case "length":
      return `length ${printPlace(value.place)}`;
    case "call":
      return printOperand(value.callee) + printOperands(value.args);
    case "closureCall":
      return `call closure ${printOperands(value.args)}`;
    default:
      return `${value.kind === "coerce" ? value.coercion : value.kind} ${printOperand(value.operand)}`;
  }
}

function printPlan(plan: DropPlan): string {
  switch (plan.kind) {
    case "whole":
      return printPlace(plan.place);
    case "ifFlag":
      return `if ${printPlace(plan.flag.place)} { ${printPlan(plan.plan)} }`;
    case "parts":
      return plan.plans.map(printPlan).join(", ");
    case "byVariant":
      return `by variant { ${[...plan.plans.values()].map(printPlan).join("; ")} }`;
  }
}

function printStatement(statement: Statement): string {
  switch (statement.kind) {
    case "assign":
      return `${printPlace(statement.place)} = ${printRvalue(statement.value)}`;
    case "drop":
      return `drop ${statement.plan ? printPlan(statement.plan) : printPlace(statement.place)}`;
    case "boundsCheck":
      return `check ${printPlace(statement.index.place)} < length ${printPlace(statement.place)}`;
    default:
      return `${statement.kind} ${printPlace(statement.local.place)}`;
  }
}

function printTerminator(terminator: Terminator): string {
  const targets = (labels: readonly (string | bigint)[]): string =>
    terminator.targets.map(({ index }, edge) => `${labels[edge] ?? "_"} => b${index}`).join(", ");
  switch (terminator.kind) {
    case "goto":
      return `goto b${terminator.targets[0].index}`;
    case "branch":
      return `if ${printOperand(terminator.condition)}: ${targets(["true", "false"])}`;
    case "switch":
      return `switch ${printOperand(terminator.operand)}: ${targets(terminator.values)}`;
    case "switchVariant":
      return `switch ${printPlace(terminator.place)}: ${targets(terminator.variants.map(({ name }) => name))}`;
    default:
      return terminator.kind;
  }
}

function printBlock({ index, statements, terminator }: Block): string {
  return [`b${index}:`, ...statements.map(printStatement), printTerminator(terminator)].join("\n  ");
}

export function printBody({ blocks }: Body): string {
  return blocks.map(printBlock).join("\n");
}
