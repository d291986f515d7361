// The filer's speed in emulated seconds, which are the same on every run. See docs/figures.md.
// A pattern picks cases by name. --profile N shows the N costliest parts of each one's first run.
import { parseArgs } from "node:util";
import { type Build, Filer, shippedApple, shippedPcw } from "../support/filer.ts";
import { type Case, cases, diskFor, prepare, sampleDisk, time } from "./filer/cases.ts";
import { isAwaitingKey } from "./filer/probes.ts";
import { Profiler } from "./filer/profiler.ts";

const { values: options, positionals } = parseArgs({
  options: { profile: { type: "string" }, machine: { type: "string" }, runs: { type: "string" } },
  allowPositionals: true,
});
const wanted = new RegExp(positionals[0] ?? "", "i");
const machines = Object.entries({ IIe: shippedApple, PCW: shippedPcw }).filter(
  ([name]) => name.toLowerCase() === (options.machine ?? name).toLowerCase(),
);

const powerOn: Case = {
  name: "Power on to the list",
  goal: 8,
  keys: () => "",
  isDone: (filer) => isAwaitingKey(filer) && filer.screen().includes(" 1 of 1000"),
};

const firstScreen: Case = {
  name: "Power on to the first screen",
  goal: 8,
  disk: sampleDisk,
  keys: () => "",
  isDone: (filer) => isAwaitingKey(filer) && filer.screen().includes("New database"),
};

function measure(build: Build, work: Case) {
  const start = (run: number) =>
    work.name.startsWith("Power on")
      ? new Filer(build, diskFor(build, work), undefined, false)
      : prepare(build, work, run);
  if (options.profile === undefined) {
    const runs = Array.from(
      { length: Math.min(work.runs ?? 1, Number(options.runs ?? Infinity)) },
      (_, run) => {
        const filer = start(run);
        const seconds = time(filer, work, run);
        if (work.isRight?.(filer.wait()) === false) throw new Error(`${work.name} went wrong.`);
        return seconds;
      },
    );
    return runs.reduce((sum, seconds) => sum + seconds) / runs.length;
  }
  const filer = start(0);
  const profiler = new Profiler(filer);
  const seconds = time(filer, work, 0, profiler.runFor);
  console.log(`\n${work.name}, ${build.title}\n${profiler.report(Number(options.profile))}`);
  return seconds;
}

const rows = [firstScreen, powerOn, ...cases]
  .filter(({ name }) => wanted.test(name))
  .map((work) => {
    const figures = machines.map(([name, build]) => [name, +measure(build, work).toPrecision(3)]);
    return [work.name, Object.fromEntries(figures)];
  });
console.table(Object.fromEntries(rows));
