/** Checks that nothing is used before it is set or after it is moved, and that immutable variables are set only once. */
import type { Label } from "../../diagnostics.ts";
import type { Local } from "../../resolve/body.ts";
import type { Span } from "../../syntax/span.ts";
import { displayType } from "../../types/display.ts";
import { implementsTrait } from "../../types/queries.ts";
import {
  accessChanges,
  analyzeInitialization,
  applyTo,
  EMPTY,
  INITIALIZED,
  MOVED,
  type State,
  statementChanges,
} from "../initialization.ts";
import type { Block, Body } from "../mir.ts";
import { isOwned, type MovePath, MovePaths, unitsOf } from "../move-paths.ts";
import type { Place } from "../place.ts";
import { type Access, isBorrow, predecessorsOf, visitBlocks, visitStatement, visitTerminator } from "../visit.ts";
import { describePlace, makeMutable } from "./describe.ts";
import type { Reporter } from "./reporter.ts";

interface Event {
  readonly place: Place;
  readonly access: Access;
  readonly span: Span;
}

function gatherPaths(body: Body): MovePaths {
  const paths = new MovePaths();
  for (const { variable, place } of body.locals) if (variable) paths.add(place);
  visitBlocks(body.blocks, (place, access) => {
    if (access === "move" && place.local.variable && isOwned(place)) for (const unit of unitsOf(place)) paths.add(unit);
  });
  paths.seal();
  return paths;
}

function eventsIn(block: Block): Event[] {
  const events: Event[] = [];
  visitBlocks([block], (place, access, span) => events.push({ place, access, span }));
  return events;
}

class MoveChecker {
  private readonly paths: MovePaths;
  private state: State = new Uint8Array();
  private block: Block;
  /** How many of the block's accesses come before the one being checked. */
  private position = 0;
  /** One use is reported for each move. As in rustc, a use of another part of the value replaces an earlier one. */
  private readonly usesAfterMove = new Map<Span, { use: Event; event: Event; isInLoop: boolean }>();

  constructor(
    private readonly report: Reporter,
    private readonly body: Body,
    private readonly mutated: Set<Local>,
  ) {
    this.paths = gatherPaths(body);
    this.block = body.blocks[0];
  }

  run(): void {
    const states = analyzeInitialization(this.body, this.paths);
    for (const block of this.body.blocks) {
      this.block = block;
      this.state = states[block.index];
      this.position = 0;
      const apply = applyTo(this.state);
      const visit = (place: Place, access: Access, span: Span): void => {
        if (access !== "drop") {
          if (place.local.variable) this.check({ place, access, span });
          accessChanges(this.paths, place, access, apply);
        }
        this.position++;
      };
      for (const statement of block.statements) {
        if (statement.kind === "live" || statement.kind === "dead") statementChanges(this.paths, statement, apply);
        else visitStatement(statement, visit);
      }
      visitTerminator(block.terminator, visit);
    }
    for (const { use, event, isInLoop } of this.usesAfterMove.values()) this.reportMoved(use, event, isInLoop);
  }

  private check(event: Event): void {
    const { place, access } = event;
    if (access !== "assign") {
      const empty = this.emptyPart(place, access !== "inspect" || place.ty.kind === "adt");
      if (empty) this.reportEmpty(event, empty);
    } else if (!place.base) {
      this.checkAssignment(event);
    } else if (!(place.base.ty.kind === "adt" && place.base.ty.head.adtKind === "union")) {
      const empty = this.emptyPart(place.base, false);
      if (empty) this.reportEmpty(event, empty);
    }
  }

  /** A move path that may hold no value although a use of `place` needs it to. */
  private emptyPart(place: Place, needsContents: boolean): MovePath | undefined {
    const search = (path: MovePath, isDeep: boolean): MovePath | undefined => {
      if (this.state[path.start] & EMPTY) return path;
      return isDeep ? path.children.map((child) => search(child, true)).find(Boolean) : undefined;
    };
    const units = isOwned(place) ? unitsOf(place) : [place];
    for (const unit of units) {
      const path = this.paths.nearest(unit) as MovePath;
      const isIndexed = unit.path()[path.place.depth + 1]?.step?.kind === "index";
      const found = search(path, isIndexed || (needsContents && path.place === unit));
      if (found) return found;
    }
    return undefined;
  }

  /** The latest earlier access that `matches`, and whether the route back to it goes round a loop. */
  private findEarlier(matches: (event: Event) => boolean): { event: Event; isInLoop: boolean } | undefined {
    const local = eventsIn(this.block).slice(0, this.position).findLast(matches);
    if (local) return { event: local, isInLoop: false };
    const predecessors = predecessorsOf(this.body.blocks);
    for (const followsLoops of [false, true]) {
      const before = (block: Block): Block[] =>
        predecessors[block.index].filter(({ index }) => followsLoops || index < block.index);
      const reached = new Set(before(this.block));
      for (const block of reached) {
        const event = eventsIn(block).findLast(matches);
        if (event) return { event, isInLoop: followsLoops };
        for (const earlier of before(block)) reached.add(earlier);
      }
    }
    return undefined;
  }

  private reportEmpty(use: Event, empty: MovePath): void {
    const facts = this.state[empty.start];
    const isMoveOfIt = ({ place, access }: Event): boolean =>
      access === "move" && isOwned(place) && unitsOf(place).some((unit) => unit.isPrefixOf(empty.place));
    const move = facts & MOVED ? this.findEarlier(isMoveOfIt) : undefined;
    if (!move) {
      this.reportUnset(use, Boolean(facts & INITIALIZED));
      return;
    }
    const earlier = this.usesAfterMove.get(move.event.span);
    if (!earlier || !use.place.isPrefixOf(earlier.use.place)) this.usesAfterMove.set(move.event.span, { use, ...move });
  }

  private reportUnset({ place: { local }, access, span }: Event, isSometimesSet: boolean): void {
    if (!this.report.isNew(local)) return;
    const name = describePlace(local.place);
    const problem = isSometimesSet ? "is possibly-uninitialized" : "isn't initialized";
    const message =
      access === "assign"
        ? `partially assigned binding ${name} isn't fully initialized`
        : `used binding ${name} ${problem}`;
    this.report.error("E0381", message, span, {
      label: `${name} used here but it ${problem}`,
      secondary: [{ span: local.span, message: "declared here without a value" }],
      help: "give it a value on every route that leads here",
    });
  }

  private reportMoved(use: Event, move: Event, isInLoop: boolean): void {
    const { cx, owner } = this.report;
    const isPartial = use.place !== move.place && use.place.isPrefixOf(move.place);
    const [noun, verb] = isBorrow(use.access)
      ? ["borrow", "borrowed"]
      : use.access === "assign"
        ? ["assign to part", "assigned"]
        : ["use", "used"];
    const moved = isPartial ? "partially moved" : "moved";
    const { ty, local } = move.place;
    const reason = `${describePlace(move.place)} has type \`${displayType(ty)}\`, which is moved rather than copied`;
    const secondary: Label[] = [{ span: local.span, message: reason }];
    const moveLabel = `value ${moved} here${isInLoop ? ", in the previous iteration of the loop" : ""}`;
    if (move.span !== use.span) secondary.push({ span: move.span, message: moveLabel });
    const canClone = implementsTrait(cx, owner, cx.langTrait("clone"), [ty]);
    const name = describePlace(isPartial ? use.place : move.place, "");
    this.report.error("E0382", `${noun} of ${moved} value${name && `: ${name}`}`, use.span, {
      label: move.span === use.span ? moveLabel : `value ${verb} here after ${isPartial ? "partial " : ""}move`,
      secondary,
      help: `where it is moved, borrow it with \`&\`${canClone ? " or copy it with `.clone()`" : ""} instead`,
    });
  }

  private checkAssignment({ place, span }: Event): void {
    const { local } = place;
    const variable = local.variable as Local;
    const { start } = this.paths.get(place) as MovePath;
    if (local.role === "captured" || !(this.state[start] & (INITIALIZED | MOVED))) return;
    this.mutated.add(variable);
    if (variable.isMutable) return;
    const isParameter = local.role === "parameter";
    const message = isParameter ? "cannot assign to immutable argument" : "cannot assign twice to immutable variable";
    this.report.error("E0384", `${message} \`${variable.name}\``, span, {
      label: message,
      secondary: [{ span: variable.span, message: "declared without `mut`" }],
      ...makeMutable(variable),
    });
  }
}

/** Adds to `mutated` the variables that are assigned more than once. */
export function checkMoves(report: Reporter, body: Body, mutated: Set<Local>): void {
  new MoveChecker(report, body, mutated).run();
}
