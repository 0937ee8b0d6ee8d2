/** A seeded source of random numbers: a Weyl sequence through MurmurHash3's finaliser. */
export function seeded(seed) {
  const mix = (value) => {
    value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
    return (value ^ (value >>> 16)) >>> 0;
  };
  let state = mix(seed + 1);
  const unit = () => mix((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
  const integer = (least, most) => least + Math.floor(unit() * (most - least + 1));
  return {
    integer,
    real: (least, most) => least + unit() * (most - least),
    chance: (probability) => unit() < probability,
    pick: (choices) => choices[integer(0, choices.length - 1)],
  };
}
