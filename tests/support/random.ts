/** A small seeded generator, so that a failure can be run again. */
export class Random {
  constructor(private state: number) {}

  /** A whole number from 0 to just below `bound`. */
  below(bound: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * bound);
  }

  pick<T>(...options: T[]): T {
    return options[this.below(options.length)] as T;
  }

  /** From `least` to `most` results of `make`. */
  some<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}
