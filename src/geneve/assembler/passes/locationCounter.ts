import { FIRST_REGION, type Region } from '../source/statement';

type Bank = NonNullable<Region['bank']>;

/** Where the next byte goes. */
export class LocationCounter {
  region = FIRST_REGION;
  loadAddress = 0;
  /** Where AORG and RORG without an operand go on. */
  private readonly resumeAt = { absolute: 0, relocatable: 0 };
  private readonly bankEnds = new Map<Bank | undefined, number>([['all', 0]]);

  /** AORG, RORG and DORG. */
  origin(address: number | undefined, relocatable: boolean, dummy = false): void {
    if (!this.region.dummy) this.resumeAt[this.region.relocatable ? 'relocatable' : 'absolute'] = this.loadAddress;
    this.loadAddress = address ?? this.resumeAt[relocatable ? 'relocatable' : 'absolute'];
    this.region = { relocatable, dummy, bank: this.region.bank };
  }

  /** XORG. */
  runAt(address: number): void {
    this.region = { ...this.region, dummy: false, shift: address - this.loadAddress };
  }

  /** BANK. Without an address, a bank goes on after its own code and the shared code; shared code after every bank. */
  switchBank(bank: Bank, address: number | undefined): void {
    const ends = this.bankEnds;
    if (address === undefined) ends.set(this.region.bank, this.loadAddress);
    else for (const known of ends.keys()) ends.set(known, address);
    const below = bank === 'all' ? [...ends.values()] : [ends.get(bank) ?? 0, ends.get('all') ?? 0];
    this.loadAddress = this.resumeAt.absolute = this.resumeAt.relocatable = Math.max(...below);
    this.region = { relocatable: false, dummy: false, bank };
  }
}
