/** A body as a graph of single accesses, which is the grain at which loans begin, end and conflict. */
import type { Span } from "../../syntax/span.ts";
import type { Body, DropPlan, Statement, StatementOf } from "../mir.ts";
import type { Place } from "../place.ts";
import { type Access, visitStatement, visitTerminator } from "../visit.ts";

export interface Point {
  /** `complete` is where an operation takes effect, having read all its operands. `end` closes a block. */
  readonly action: Access | "live" | "dead" | "complete" | "end" | "return";
  readonly place: Place | undefined;
  readonly span: Span;
  readonly statement: Statement | undefined;
}

function droppedPlaces(plan: DropPlan): Place[] {
  if (plan.kind === "whole") return [plan.place];
  return plan.kind === "ifFlag" ? droppedPlaces(plan.plan) : [...plan.plans.values()].flatMap(droppedPlaces);
}

export class Points {
  readonly all: Point[] = [];
  /** The points that touch each local, by its index, in order. */
  readonly byLocal: number[][];
  private readonly jumps = new Map<number, number[]>();
  private readonly sources = new Map<number, number[]>();

  constructor(body: Body) {
    this.byLocal = body.locals.map(() => []);
    const starts: number[] = [];
    const ends: number[] = [];
    for (const { statements, terminator } of body.blocks) {
      starts.push(this.all.length);
      this.sources.set(this.all.length, []);
      for (const statement of statements) this.addStatement(statement);
      visitTerminator(terminator, (place, access, span) => this.add(access, place, span, undefined));
      ends.push(this.all.length);
      this.add(terminator.kind === "return" ? "return" : "end", undefined, terminator.span, undefined);
    }
    for (const { index, terminator } of body.blocks) {
      const targets = terminator.targets.map((target) => starts[target.index]);
      this.jumps.set(ends[index], targets);
      for (const target of targets) this.sources.get(target)?.push(ends[index]);
    }
  }

  private add(action: Point["action"], place: Place | undefined, span: Span, statement: Statement | undefined): void {
    if (place) this.byLocal[place.local.index].push(this.all.length);
    this.all.push({ action, place, span, statement });
  }

  private addStatement(statement: Statement): void {
    const { span } = statement;
    if (statement.kind === "live" || statement.kind === "dead") {
      this.add(statement.kind, statement.local.place, span, statement);
    } else if (statement.kind === "drop") {
      for (const place of statement.plan ? droppedPlaces(statement.plan) : [statement.place])
        this.add("drop", place, span, statement);
    } else {
      visitStatement(statement, (place, access, at) => {
        if (access === "assign") this.add("complete", undefined, span, statement);
        this.add(access, place, at, statement);
      });
    }
  }

  successors(point: number): readonly number[] {
    return this.jumps.get(point) ?? [point + 1];
  }

  predecessors(point: number): readonly number[] {
    return this.sources.get(point) ?? [point - 1];
  }

  /** The `complete` point of the assignment that `point` is part of. */
  completionOf(point: number): number {
    let at = point;
    while (this.all[at].action !== "complete") at++;
    return at;
  }

  assignmentAt(point: number): StatementOf<"assign"> | undefined {
    const { statement } = this.all[point];
    return statement?.kind === "assign" ? statement : undefined;
  }
}
