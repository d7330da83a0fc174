/** What Anchor's macros record about a crate, for the IDL. An item is known by the identity of its name. */
import type { MacroStateKey } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import type { AccountsStruct } from "./accounts/model.ts";
import type { Program } from "./handlers.ts";

export interface ErrorEnum {
  readonly item: ast.EnumItem;
  readonly offset: number;
  readonly messages: readonly (string | undefined)[];
}

export interface DataType {
  /** Absent if the program chose its own, which has to be evaluated. */
  readonly discriminator: Uint8Array | undefined;
  readonly isOwnAccount: boolean;
}

export class Declarations {
  program: Program | undefined = undefined;
  /** The crate root's `declare_id!`, if it holds a literal. */
  address: string | undefined = undefined;
  readonly accountsStructs = new Map<ast.Ident, AccountsStruct>();
  readonly dataTypes = new Map<ast.Ident, DataType>();
  readonly serializations = new Map<ast.Ident, "bytemuck" | "bytemuckunsafe">();
  readonly events: ast.Ident[] = [];
  readonly errorEnums: ErrorEnum[] = [];
  /** Each with the name of the generated function that formats its value. */
  readonly constants: { readonly name: ast.Ident; readonly formatter: string }[] = [];
}

export const DECLARATIONS: MacroStateKey<Declarations> = { create: () => new Declarations() };
