const BLOCK_BITS = 16;
const BLOCK = 1 << BLOCK_BITS;

/** A list of millions of numbers that grows without being copied, outside the JavaScript heap. */
export class NumberList {
  length = 0;
  private readonly blocks: (Float64Array | Int32Array)[] = [];
  private readonly Block: Float64ArrayConstructor | Int32ArrayConstructor;

  constructor(Block: Float64ArrayConstructor | Int32ArrayConstructor = Float64Array) {
    this.Block = Block;
  }

  push(value: number): void {
    if (this.length % BLOCK === 0) this.blocks.push(new this.Block(BLOCK));
    this.blocks[this.length >> BLOCK_BITS][this.length++ % BLOCK] = value;
  }

  at(index: number): number {
    return this.blocks[index >> BLOCK_BITS][index % BLOCK];
  }

  toArray(): Float64Array {
    const all = new Float64Array(this.length);
    this.blocks.forEach((block, at) =>
      all.set(block.subarray(0, this.length - at * BLOCK), at * BLOCK),
    );
    return all;
  }
}
