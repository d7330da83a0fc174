/** Words a conflict between a loan and an access, with the code and the primary span that rustc gives it. */
import type { Label } from "../../diagnostics.ts";
import type { Span } from "../../syntax/span.ts";
import { describePlace } from "../checks/describe.ts";
import type { Reporter } from "../checks/reporter.ts";
import type { RvalueOf } from "../mir.ts";
import type { Place } from "../place.ts";
import type { Boundary } from "./boundary.ts";
import type { Conflict, Loan } from "./loans.ts";
import { STATIC } from "./regions.ts";

/** A closure is pointed at by its parameter list. */
function closureHead(span: Span): Span {
  const head = /^(move\s*)?\|[^|]*\|/.exec(span.file.text.slice(span.start, span.end));
  return head ? { ...span, end: span.start + head[0].length } : span;
}

function borrowSpan(borrow: RvalueOf<"borrow">, span: Span): Span {
  return borrow.capture ? closureHead(span) : span;
}

function describeNeed({ need }: Conflict, { universals }: Boundary, subject: string): Label[] {
  if (need?.kind === "use") {
    const holder = describePlace(need.holder.local.place, "a temporary that holds it");
    return [
      {
        span: need.span,
        message: need.isDrop ? `${subject} may be used here, when ${holder} is dropped` : `${subject} later used here`,
      },
    ];
  }
  if (!need?.cause) return [];
  const name = universals.get(need.region)?.name;
  return [
    {
      span: need.cause.span,
      message: `this requires the borrow to last ${name ? `for \`${name}\`` : "beyond this function"}`,
    },
  ];
}

/** A closure that writes through a reference in an immutable variable borrows that variable uniquely. */
function isUnique({ capture, borrow, place }: RvalueOf<"borrow">): boolean {
  return capture !== undefined && borrow === "mutable" && place.local.variable?.isMutable === false;
}

function describeBorrowClash(loan: Loan, second: RvalueOf<"borrow">, name: string): [code: string, message: string] {
  const isSecondMutable = second.borrow !== "shared" && second.borrow !== "rawConst";
  const [first, next] = [loan.isMutable, isSecondMutable].map((isMutable) => (isMutable ? "mutable" : "immutable"));
  if (isUnique(second)) {
    if (isUnique(loan.borrow)) return ["E0524", `two closures require unique access to ${name} at the same time`];
    return ["E0500", `closure requires unique access to ${name} but it is already borrowed`];
  }
  if (isUnique(loan.borrow))
    return ["E0501", `cannot borrow ${name} as ${next} because previous closure requires unique access`];
  if (first === next) return ["E0499", `cannot borrow ${name} as mutable more than once at a time`];
  return ["E0502", `cannot borrow ${name} as ${next} because it is also borrowed as ${first}`];
}

function reportAccess(report: Reporter, conflict: Conflict, boundary: Boundary): void {
  const { loan, access } = conflict;
  const name = describePlace(access.place as Place);
  const value = access.statement?.kind === "assign" ? access.statement.value : undefined;
  const kind = loan.isMutable ? "mutable" : "immutable";
  let { span } = access;
  let [code, message, label] = ["E0503", `cannot use ${name} because it was mutably borrowed`, `${name} is used here`];
  if (access.action === "move") {
    [code, message, label] = ["E0505", `cannot move out of ${name} because it is borrowed`, `${name} is moved here`];
  } else if (access.action === "assign" || access.action === "drop") {
    [code, message, label] = [
      "E0506",
      `cannot assign to ${name} because it is borrowed`,
      `${name} is assigned to here`,
    ];
  } else if (value?.kind === "borrow") {
    [code, message] = describeBorrowClash(loan, value, name);
    label = `${value.borrow === "shared" ? "immutable" : "mutable"} borrow occurs here`;
    span = borrowSpan(value, span);
  }
  const isSameSite = loan.span === access.span;
  const first = {
    span: borrowSpan(loan.borrow, loan.span),
    message: `${code === "E0499" ? "first " : ""}${kind} borrow occurs here`,
  };
  if (!report.isNew(`borrow at ${span.start}:${span.end}`)) return;
  report.error(code, message, span, {
    label: isSameSite ? `${name} was borrowed here in the previous iteration of the loop` : label,
    secondary: [...(isSameSite ? [] : [first]), ...describeNeed(conflict, boundary, `${kind} borrow`)],
    help: "finish with the first borrow before this, or copy what is needed out of it",
  });
}

function reportEscapingClosure(report: Reporter, { span, borrow }: Loan, where: Span): void {
  const name = describePlace(borrow.place);
  const head = closureHead(span);
  const title = "add `move`, so that the closure owns what it uses";
  report.error(
    "E0373",
    `closure may outlive the current function, but it borrows ${name}, which is owned by the current function`,
    head,
    {
      label: `may outlive borrowed value ${name}`,
      secondary: [{ span: borrow.capture?.useSpan ?? where, message: `${name} is borrowed here` }],
      help: title,
      fixes: [{ title, edits: [{ span: { ...head, end: head.start }, text: "move " }] }],
    },
  );
}

function reportReturned(report: Reporter, { span, borrow: { place } }: Loan, where: Span): void {
  const { role, variable } = place.local;
  const owned = place.base ? "local data" : role === "parameter" ? "function parameter" : "local variable";
  const what = variable ? `${owned} ${describePlace(place)}` : "temporary value";
  const isDirect = where.start === span.start && where.end === span.end;
  report.error("E0515", `cannot return ${isDirect ? "reference to" : "value referencing"} ${what}`, where, {
    label: "this refers to data that the function drops when it returns",
    secondary: isDirect
      ? []
      : [
          {
            span: variable ? span : place.local.span,
            message: `${describePlace(place, "the temporary")} is borrowed here`,
          },
        ],
    help: "return an owned value instead",
  });
}

/** The borrowed value ends while the loan is still needed. */
function reportEnded(report: Reporter, conflict: Conflict, boundary: Boundary): void {
  const { loan, access, need } = conflict;
  const { place, capture } = loan.borrow;
  if (!report.isNew(place.local)) return;
  const cause = need?.kind === "outlives" ? need.cause : undefined;
  const name = describePlace(place);
  const secondary = [
    { span: access.span, message: `${describePlace(place.local.place, "it is")} dropped here while still borrowed` },
    ...describeNeed(conflict, boundary, "borrow"),
  ];
  const isThroughReference = place
    .path()
    .some(({ base, step }) => step?.kind === "deref" && base?.ty.kind === "reference");
  if (isThroughReference) {
    report.error("E0713", "borrow may still be in use when destructor runs", loan.span, { secondary });
  } else if (
    capture &&
    cause &&
    (cause.kind === "return" || (cause.kind === "argument" && need?.kind === "outlives" && need.region === STATIC))
  ) {
    reportEscapingClosure(report, loan, cause.span);
  } else if (cause?.kind === "return") {
    reportReturned(report, loan, cause.span);
  } else if (place.local.variable) {
    report.error("E0597", `${name} does not live long enough`, capture?.useSpan ?? loan.span, {
      label: "borrowed value does not live long enough",
      secondary,
    });
  } else {
    report.error("E0716", "temporary value dropped while borrowed", place.local.span, {
      label: "this makes a temporary value, which is dropped while still in use",
      secondary,
      help: "keep the value in a variable of its own with `let`",
    });
  }
}

export function reportConflict(report: Reporter, conflict: Conflict, boundary: Boundary): void {
  const { action, statement } = conflict.access;
  const isEnd = action === "dead" || action === "return" || (statement?.kind === "drop" && !statement.isReplace);
  if (isEnd) reportEnded(report, conflict, boundary);
  else reportAccess(report, conflict, boundary);
}
