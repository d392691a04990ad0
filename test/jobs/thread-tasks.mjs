// Work for runInThread, by name.
import { UserError } from "../../dist/model/user-error.js";

const tasks = {
  sum({ numbers }, post) {
    for (const number of numbers) post(number);
    return numbers.reduce((total, number) => total + number);
  },
  spin(_, post) {
    post(process.pid);
    for (;;);
  },
  fillTypedArrays() {
    for (const kept = []; ;) kept.push(new Uint8Array(2 ** 22).fill(1));
  },
  fillHeap() {
    for (const kept = []; ;) kept.push({ index: kept.length });
  },
  refuse() {
    throw new UserError("INVALID", "Not with these options.", { field: "method" });
  },
  fail() {
    throw new RangeError("a bug");
  },
};

export default (data, post) => tasks[data.task](data, post);
