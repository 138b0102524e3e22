/** A hash table from three whole numbers to a fourth. A Map would need a string for each key, at ten times the cost. */
export class TripleTable {
  size = 0;
  /** Four to a slot: the key, then the value + 1, so that 0 is an empty slot. */
  private slots = new Int32Array(4 * 64);

  /** −1 if there is none. */
  get(a: number, b: number, c: number): number {
    return this.slots[this.find(a, b, c) + 3] - 1;
  }

  /** The key must be new. */
  add(a: number, b: number, c: number, value: number): void {
    if (++this.size * 16 > this.slots.length * 3) this.grow();
    this.store(a, b, c, value + 1);
  }

  private store(a: number, b: number, c: number, stored: number): void {
    const { slots } = this;
    const at = this.find(a, b, c);
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = stored;
  }

  private find(a: number, b: number, c: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
    let at = ((mixed ^ (mixed >>> 15)) << 2) & mask;
    while (slots[at + 3] !== 0 && (slots[at] !== a || slots[at + 1] !== b || slots[at + 2] !== c)) {
      at = (at + 4) & mask;
    }
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 4) {
      if (old[at + 3] !== 0) this.store(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }
}
