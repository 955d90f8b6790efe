/** Which bits of the words' values and flags have always been set, and which have varied. */
export class WordBits {
  private all = -1;
  private any = 0;

  add(value: number, flags: number): void {
    const bits = (flags << 24) | value;
    this.all &= bits;
    this.any |= bits;
  }

  get alwaysSet(): number {
    return this.all & this.any & 0xffffff;
  }

  get varying(): number {
    return this.any & ~this.all & 0xffffff;
  }

  get alwaysSetFlags(): number {
    return (this.all & this.any) >>> 24;
  }

  get varyingFlags(): number {
    return (this.any & ~this.all) >>> 24;
  }
}
