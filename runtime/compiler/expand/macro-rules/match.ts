/**
 * Matches a call against a macro's rules. Repetitions are greedy, and give rounds back only where a literal token
 * follows them, which is the one case in which Rust allows more than one reading to stay open.
 */
import type { Edition } from "../../api.ts";
import { Parser, type ParseSession } from "../../syntax/parser/parser.ts";
import type { Group, Tokens, TokenTree } from "../../syntax/token.ts";
import { type Captured, captureFragment, withDocAttributes } from "./fragments.ts";
import type { Matcher, Repetition, Rule } from "./rules.ts";

/** A variable inside a repetition holds one value for each round. */
export type Capture = Captured | readonly Capture[];

export interface Match {
  readonly rule: Rule;
  /** By slot. */
  readonly captures: readonly Capture[];
}

/** `edition` is the macro's. Reports the token that no rule expected if none matches. */
export function matchRules(
  name: string,
  rules: readonly Rule[],
  input: Group,
  edition: Edition,
  session: ParseSession,
): Match | undefined {
  const matching = new Matching(session, edition);
  for (const rule of rules) {
    const captures = matching.attempt(rule, input);
    if (matching.hasFailed) return undefined;
    if (captures) return { rule, captures };
  }
  const { unexpected } = matching;
  const isEnd = !unexpected || unexpected.kind === "end";
  const what = unexpected?.text ? `\`${unexpected.text}\`` : "this";
  const message = isEnd ? `unexpected end of the call of \`${name}!\`` : `no rule of \`${name}!\` expected ${what}`;
  session.diagnostics.error(undefined, message, unexpected ?? input, {
    label: isEnd ? "more arguments are needed" : undefined,
  });
  return undefined;
}

interface Checkpoint {
  readonly trees: Tokens;
  readonly position: number;
  readonly progress: number;
}

class Matching {
  /** The token at which the rule that got furthest stopped. */
  unexpected: TokenTree | undefined = undefined;
  private furthest = -1;
  private progress = 0;
  private captures: Capture[] = [];
  private readonly errorsBefore: number;

  constructor(
    private readonly session: ParseSession,
    private readonly edition: Edition,
  ) {
    this.errorsBefore = session.diagnostics.errorCount;
  }

  /** A fragment was malformed, which ends the search. */
  get hasFailed(): boolean {
    return this.session.diagnostics.errorCount > this.errorsBefore;
  }

  attempt(rule: Rule, input: Group): Capture[] | undefined {
    this.captures = [];
    this.progress = 0;
    return this.group(rule.matchers, input) ? this.captures : undefined;
  }

  private group(matchers: readonly Matcher[], group: Group): boolean {
    return this.sequence(matchers, 0, new Parser(this.session, withDocAttributes(group.trees), group), true);
  }

  private sequence(matchers: readonly Matcher[], start: number, p: Parser, mustEnd: boolean): boolean {
    for (let index = start; index < matchers.length; index++) {
      const matcher = matchers[index];
      if (matcher.kind === "repetition") return this.repetition(matcher, matchers, index + 1, p, mustEnd);
      if (matcher.kind === "variable") {
        const captured = captureFragment(p, matcher.specifier, this.edition);
        if (!captured || this.hasFailed) return this.stop(p);
        this.captures[matcher.slot] = captured;
      } else if (!p.at(matcher.text) || p.atEnd) return this.stop(p);
      else {
        const tree = p.next();
        this.progress++;
        if (matcher.kind === "group" && !this.group(matcher.inner, tree as Group)) return false;
      }
      this.progress++;
    }
    return !mustEnd || p.atEnd || this.stop(p);
  }

  /** Matches a repetition, and then `matchers` from `next` on. */
  private repetition(
    { inner, separator, operator, slots }: Repetition<Matcher>,
    matchers: readonly Matcher[],
    next: number,
    p: Parser,
    mustEnd: boolean,
  ): boolean {
    const columns: Capture[][] = slots.map(() => []);
    const checkpoints = [this.checkpoint(p)];
    while (!p.atEnd && (operator !== "?" || checkpoints.length === 1)) {
      const { position } = p;
      if (separator && checkpoints.length > 1 && !p.eat(separator.text)) break;
      if (!this.sequence(inner, 0, p, false) || p.position === position) break;
      for (let index = 0; index < slots.length; index++) columns[index].push(this.captures[slots[index]]);
      checkpoints.push(this.checkpoint(p));
    }
    const fewest = operator === "+" ? 1 : 0;
    for (let rounds = checkpoints.length - 1; rounds >= fewest && !this.hasFailed; rounds--) {
      this.restore(p, checkpoints[rounds]);
      for (let index = 0; index < slots.length; index++) {
        columns[index].length = rounds;
        this.captures[slots[index]] = columns[index];
      }
      if (this.sequence(matchers, next, p, mustEnd)) return true;
      if (!isLiteral(matchers[next]) || !(separator || isLiteral(inner[0]))) return false;
    }
    return this.stop(p);
  }

  private checkpoint({ trees, position }: Parser): Checkpoint {
    return { trees, position, progress: this.progress };
  }

  private restore(p: Parser, { trees, position, progress }: Checkpoint): void {
    p.trees = trees;
    p.seek(position);
    this.progress = progress;
  }

  private stop(p: Parser): false {
    if (this.progress >= this.furthest) {
      this.furthest = this.progress;
      this.unexpected = p.token;
    }
    return false;
  }
}

function isLiteral(matcher: Matcher | undefined): boolean {
  return matcher?.kind === "token" || matcher?.kind === "group";
}
