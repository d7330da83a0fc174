import {
  BPF_LOADER,
  COMPUTE_BUDGET_PROGRAM,
  CONFIG_PROGRAM,
  DEPRECATED_LOADER,
  ED25519_PROGRAM,
  isLoader,
  NATIVE_LOADER,
  NATIVE_MINT,
  NATIVE_MINT_2022,
  SECP256K1_PROGRAM,
  SECP256R1_PROGRAM,
  STAKE_CONFIG,
  SYSTEM_PROGRAM,
  SYSVAR_OWNER,
  Sysvar,
  TOKEN_2022_PROGRAM,
  TOKEN_PROGRAM,
  UPGRADEABLE_LOADER,
  VOTE_PROGRAM,
  ZK_PROOF_PROGRAM,
} from "./addresses.ts";
import { BUNDLED_PROGRAMS } from "./bundled-programs.ts";
import { ByteWriter, encodeUtf8, NO_BYTES, U64_MAX } from "./bytes.ts";
import { FAUCET, FAUCET_LAMPORTS } from "./faucet.ts";
import { deriveProgramDataAddress, encodeLoaderState, PROGRAM_DATA_HEADER_SIZE } from "./loader-state.ts";
import { loadProgramFile } from "./program-runner.ts";
import {
  EPOCH_SCHEDULE,
  encodeSlotHistory,
  epochScheduleSysvar,
  LAMPORTS_PER_SIGNATURE,
  minimumBalance,
  rentSysvar,
} from "./sysvars.ts";
import type { Account, Address, ProgramOptions, ProgramSource, Rent } from "./types.ts";

const BUILTIN_NAMES: Record<Address, string> = {
  [SYSTEM_PROGRAM]: "solana_system_program",
  [COMPUTE_BUDGET_PROGRAM]: "compute_budget_program",
  [DEPRECATED_LOADER]: "solana_bpf_loader_deprecated_program",
  [BPF_LOADER]: "solana_bpf_loader_program",
  [UPGRADEABLE_LOADER]: "solana_bpf_loader_upgradeable_program",
  [VOTE_PROGRAM]: "solana_vote_program",
  [ZK_PROOF_PROGRAM]: "zk_elgamal_proof_program",
  [ED25519_PROGRAM]: "",
  [SECP256K1_PROGRAM]: "",
  [SECP256R1_PROGRAM]: "",
};

/** An account with the least balance that exempts it from rent. */
export function exemptAccount(rent: Rent, owner: Address, data: Uint8Array, executable = false): Account {
  return { lamports: minimumBalance(rent, data.length) || 1n, data, owner, executable, rentEpoch: U64_MAX };
}

function programData(file: Uint8Array, authority: Address | null): Uint8Array {
  const data = new Uint8Array(PROGRAM_DATA_HEADER_SIZE + file.length);
  data.set(encodeLoaderState({ type: "programData", slot: 0n, authority }));
  data.set(file, PROGRAM_DATA_HEADER_SIZE);
  return data;
}

/** The accounts of a program that was never deployed by a transaction. Throws if the file could not run. */
export function programAccounts(
  rent: Rent,
  address: Address,
  file: Uint8Array,
  options: ProgramOptions = {},
): [Address, Account][] {
  const { loader = UPGRADEABLE_LOADER, upgradeAuthority = null } = options;
  if (!isLoader(loader)) throw new Error(`${loader} is not a program loader`);
  loadProgramFile(file);
  if (loader !== UPGRADEABLE_LOADER) return [[address, exemptAccount(rent, loader, new Uint8Array(file), true)]];
  const dataAddress = deriveProgramDataAddress(address);
  return [
    [dataAddress, exemptAccount(rent, loader, programData(file, upgradeAuthority))],
    [address, exemptAccount(rent, loader, encodeLoaderState({ type: "program", programData: dataAddress }), true)],
  ];
}

/** Data arrays by the file in them, so that chains which are given the same file load it once. */
const wrappedFiles = new WeakMap<Uint8Array, Uint8Array>();

/** The accounts that a chain starts with, each made when it is first read. The sysvars that move are the chain's. */
export class Genesis {
  private readonly recipes = new Map<Address, { owner: Address; make(): Account }>();
  private readonly made = new Map<Address, Account>();

  constructor(rent: Rent, programs?: ProgramSource) {
    const add = (address: Address, owner: Address, data: () => Uint8Array, overrides?: Partial<Account>) =>
      this.recipes.set(address, { owner, make: () => ({ ...exemptAccount(rent, owner, data()), ...overrides }) });

    add(FAUCET, SYSTEM_PROGRAM, () => NO_BYTES, { lamports: FAUCET_LAMPORTS });
    for (const [address, name] of Object.entries(BUILTIN_NAMES)) {
      add(address, NATIVE_LOADER, () => encodeUtf8(name), { lamports: 1n, executable: true });
    }
    add(Sysvar.rent, SYSVAR_OWNER, () => rentSysvar.encode(rent));
    add(Sysvar.epochSchedule, SYSVAR_OWNER, () => epochScheduleSysvar.encode(EPOCH_SCHEDULE));
    add(Sysvar.epochRewards, SYSVAR_OWNER, () => new Uint8Array(81));
    add(Sysvar.lastRestartSlot, SYSVAR_OWNER, () => new Uint8Array(8));
    add(Sysvar.stakeHistory, SYSVAR_OWNER, () => new Uint8Array(16_392));
    add(Sysvar.slotHistory, SYSVAR_OWNER, () => encodeSlotHistory(0));
    add(Sysvar.fees, SYSVAR_OWNER, () => new ByteWriter().u64(LAMPORTS_PER_SIGNATURE).finish());
    add(STAKE_CONFIG, CONFIG_PROGRAM, () => new ByteWriter().u8(0).f64(0.25).u8(12).finish());
    if (!programs) return;

    const nativeMint = () => new ByteWriter().bytes(new Uint8Array(44)).u8(9).u8(1).finish(82);
    add(NATIVE_MINT, TOKEN_PROGRAM, nativeMint);
    add(NATIVE_MINT_2022, TOKEN_2022_PROGRAM, nativeMint);
    for (const { address, file, loader, programData: dataAddress } of BUNDLED_PROGRAMS) {
      if (!dataAddress) {
        add(address, loader, () => programs(file), { executable: true });
        continue;
      }
      add(address, loader, () => encodeLoaderState({ type: "program", programData: dataAddress }), {
        executable: true,
      });
      add(dataAddress, loader, () => {
        const bytes = programs(file);
        const data = wrappedFiles.get(bytes) ?? programData(bytes, null);
        wrappedFiles.set(bytes, data);
        return data;
      });
    }
  }

  get(address: Address): Account | null {
    const known = this.made.get(address);
    if (known) return known;
    const account = this.recipes.get(address)?.make();
    if (account) this.made.set(address, account);
    return account ?? null;
  }

  has(address: Address): boolean {
    return this.recipes.has(address);
  }

  ownedBy(owner: Address): Address[] {
    return [...this.recipes].filter(([, recipe]) => recipe.owner === owner).map(([address]) => address);
  }
}
