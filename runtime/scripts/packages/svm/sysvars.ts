import { minimumBalance } from "../../../chain/sysvars.ts";

export class Clock {
  constructor(
    public slot: bigint,
    public epochStartTimestamp: bigint,
    public epoch: bigint,
    public leaderScheduleEpoch: bigint,
    public unixTimestamp: bigint,
  ) {}
}

export class Rent {
  constructor(
    public lamportsPerByteYear: bigint,
    public exemptionThreshold: number,
    public burnPercent: number,
  ) {}

  static default(): Rent {
    return new Rent(3480n, 2, 50);
  }

  static free(): Rent {
    return new Rent(0n, 2, 50);
  }

  minimumBalance(dataLength: bigint): bigint {
    return minimumBalance(this, Number(dataLength));
  }

  isExempt(balance: bigint, dataLength: bigint): boolean {
    return balance >= this.minimumBalance(dataLength);
  }
}

export class EpochSchedule {
  constructor(
    public slotsPerEpoch: bigint,
    public leaderScheduleSlotOffset: bigint,
    public warmup: boolean,
    public firstNormalEpoch: bigint,
    public firstNormalSlot: bigint,
  ) {}
}

export class EpochRewards {
  constructor(
    public distributionStartingBlockHeight: bigint,
    public numPartitions: bigint,
    public parentBlockhash: string,
    public totalPoints: bigint,
    public totalRewards: bigint,
    public distributedRewards: bigint,
    public active: boolean,
  ) {}
}

/** Gives the chain's plain value the class that scripts expect. */
export function asInstance<T extends object>(type: { prototype: T }, value: Partial<T>): T {
  return Object.assign(Object.create(type.prototype), value);
}
