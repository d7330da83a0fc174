import type { Span } from "../syntax/span.ts";
import type { Block, BorrowKind, Operand, Rvalue, Statement, Terminator } from "./mir.ts";
import type { Place } from "./place.ts";

/** `inspect` reads an enum's variant or a slice's length, and none of the contents. */
export type Access = "copy" | "move" | "inspect" | "assign" | "drop" | BorrowKind;

export type AccessVisitor = (place: Place, access: Access, span: Span) => void;

export function isBorrow(access: Access): access is BorrowKind {
  return access === "shared" || access === "rawConst" || isMutableBorrow(access);
}

export function isMutableBorrow(access: Access): boolean {
  return access === "mutable" || access === "twoPhase" || access === "rawMut";
}

export function operandsOf(value: Rvalue): readonly Operand[] {
  switch (value.kind) {
    case "borrow":
    case "length":
      return [];
    case "aggregate":
      return value.operands;
    case "binary":
      return [value.left, value.right];
    case "call":
      return [value.callee, ...value.args];
    case "closureCall":
      return value.args;
    default:
      return [value.operand];
  }
}

function visitOperand(operand: Operand, visit: AccessVisitor): void {
  if (operand.kind === "copy" || operand.kind === "move") visit(operand.place, operand.kind, operand.span);
}

/** Visits the places that a statement touches, in the order in which it does. */
export function visitStatement(statement: Statement, visit: AccessVisitor): void {
  const { span } = statement;
  switch (statement.kind) {
    case "assign": {
      const { value } = statement;
      if (value.kind === "borrow") visit(value.place, value.borrow, span);
      else if (value.kind === "length") visit(value.place, "inspect", span);
      else for (const operand of operandsOf(value)) visitOperand(operand, visit);
      visit(statement.place, "assign", span);
      break;
    }
    case "drop":
      visit(statement.place, "drop", span);
      break;
    case "boundsCheck":
      visit(statement.index.place, "copy", span);
      visit(statement.place, "inspect", span);
      break;
  }
}

export function visitTerminator(terminator: Terminator, visit: AccessVisitor): void {
  if (terminator.kind === "branch") visitOperand(terminator.condition, visit);
  else if (terminator.kind === "switch") visitOperand(terminator.operand, visit);
  else if (terminator.kind === "switchVariant") visit(terminator.place, "inspect", terminator.span);
}

export function visitBlocks(blocks: readonly Block[], visit: AccessVisitor): void {
  for (const block of blocks) {
    for (const statement of block.statements) visitStatement(statement, visit);
    visitTerminator(block.terminator, visit);
  }
}

/** Numbers and returns the blocks that `entry` reaches. A branch's first target comes first, as in the source. */
export function reversePostorder(entry: Block): Block[] {
  const order: Block[] = [];
  const seen = new Set([entry]);
  const stack = [{ block: entry, next: entry.terminator.targets.length }];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    if (top.next === 0) {
      order.push(top.block);
      stack.pop();
      continue;
    }
    const block = top.block.terminator.targets[--top.next];
    if (seen.has(block)) continue;
    seen.add(block);
    stack.push({ block, next: block.terminator.targets.length });
  }
  order.reverse();
  for (let index = 0; index < order.length; index++) order[index].index = index;
  return order;
}

export function predecessorsOf(blocks: readonly Block[]): Block[][] {
  const predecessors = blocks.map((): Block[] => []);
  for (const block of blocks) for (const target of block.terminator.targets) predecessors[target.index].push(block);
  return predecessors;
}

/** Copies the graph. The copies share their lists of statements with the originals. */
export function copyBlocks(blocks: readonly Block[]): Block[] {
  const copies = blocks.map((block): Block => ({ ...block }));
  for (const copy of copies) {
    copy.terminator = { ...copy.terminator, targets: copy.terminator.targets.map(({ index }) => copies[index]) };
  }
  return copies;
}
