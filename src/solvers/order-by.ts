const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The items in order of `keys[item]`, equal ones staying as they were. It is a radix sort, in linear time. */
export function orderBy(keys: Int32Array, items: Int32Array): Int32Array {
  let least = Infinity;
  let most = -Infinity;
  for (let position = 0; position < items.length; position++) {
    least = Math.min(least, keys[items[position]]);
    most = Math.max(most, keys[items[position]]);
  }
  let order = items;
  for (let shift = 0; 2 ** shift <= most - least; shift += DIGIT_BITS) {
    order = orderByDigit(keys, order, least, shift);
  }
  return order;
}

function orderByDigit(keys: Int32Array, items: Int32Array, least: number, shift: number): Int32Array {
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let position = 0; position < items.length; position++) {
    starts[(((keys[items[position]] - least) >>> shift) & DIGIT_MASK) + 1]++;
  }
  for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
  const order = new Int32Array(items.length);
  for (let position = 0; position < items.length; position++) {
    order[starts[((keys[items[position]] - least) >>> shift) & DIGIT_MASK]++] = items[position];
  }
  return order;
}

/** Numbers values from 0, in the order in which they are first asked for. */
export function numberIn<Value>(numbers: Map<Value, number>, value: Value): number {
  let number = numbers.get(value);
  if (number === undefined) numbers.set(value, (number = numbers.size));
  return number;
}
