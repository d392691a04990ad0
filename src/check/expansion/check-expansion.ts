import { DeadheadTable } from "../../model/deadhead-table.js";
import { costPerKmOf, expansionDemand, groupKey } from "../../model/expansion-demand.js";
import type {
  BusGroup,
  ExpansionDepotFigures,
  ExpansionFigures,
  ExpansionFlow,
  ExpansionFlowFigures,
  ExpansionInputs,
  ExpansionOptions,
  ExpansionSolution,
  ExpansionViolationRule,
} from "../../model/expansion.js";
import type { Subject, Verdict } from "../../model/plan.js";
import { toKm, type Money } from "../../model/units.js";
import { countOf, formatNumber } from "../../model/wording.js";
import { measureDeadRun } from "../depots/dead-run.js";
import { emptyLoads, type DepotLoad } from "../depots/depot-load.js";
import { ViolationLog } from "../violation-log.js";

type ExpansionVerdict = Verdict<ExpansionFigures, ExpansionViolationRule>;

/** Sums of money may differ by this share in binary arithmetic. */
const MONEY_TOLERANCE = 1e-12;

/** Verifies and measures any expansion plan. */
export function checkExpansion(
  inputs: ExpansionInputs,
  options: ExpansionOptions,
  solution: ExpansionSolution,
): ExpansionVerdict {
  const ledger = new Ledger(inputs, options);
  for (const { depot, added } of solution.additions) ledger.build(depot, added);
  for (const flow of solution.flows) ledger.send(flow);
  const figures = ledger.close();
  return { violations: ledger.log.violations(), objective: figures.totalCost, figures };
}

function describeGroup({ from, to, busType }: BusGroup): string {
  const type = busType === null ? "" : ` of type ${busType}`;
  return `Buses${type} that start at ${from}${to === from ? "" : ` and end at ${to}`}`;
}

class Ledger {
  readonly log = new ViolationLog<ExpansionViolationRule>();
  private readonly table: DeadheadTable;
  private readonly loads: Map<string, DepotLoad>;
  private readonly demand: Map<string, BusGroup & { sent: number }>;
  private readonly added = new Map<string, number>();
  private readonly runningCosts = new Map<string, Money>();
  private readonly flows: ExpansionFlowFigures[] = [];
  private estimatedDeadMetres = 0;
  /** The present value of 1 spent every day. */
  private discountedDays = 0;

  constructor(
    private readonly inputs: ExpansionInputs,
    private readonly options: ExpansionOptions,
  ) {
    this.table = new DeadheadTable(inputs);
    this.loads = emptyLoads(inputs.depots);
    this.demand = new Map(
      expansionDemand(inputs, options).map((group) => [groupKey(group), { ...group, sent: 0 }]),
    );
    for (let year = 1; year <= options.years; year++) {
      this.discountedDays += options.daysPerYear / (1 + options.interestPercent / 100) ** year;
    }
  }

  build(depot: string, added: number): void {
    if (this.accepts(depot, added, "places added"))
      this.added.set(depot, (this.added.get(depot) ?? 0) + added);
  }

  send(flow: ExpansionFlow): void {
    const { depot, from, to, busType, buses } = flow;
    if (!this.accepts(depot, buses, "buses sent") || buses === 0) return;
    const group = this.demand.get(groupKey(flow));
    if (group === undefined) {
      this.report(
        "DEMAND",
        `${describeGroup(flow)} are not needed, and ${depot} sends ${buses}.`,
        "TERMINUS",
        from,
      );
      return;
    }
    group.sent += buses;
    const run = measureDeadRun(this.table, depot, flow);
    if (run === null)
      this.report(
        "NO_DEADHEAD",
        `${describeGroup(flow)} have no known run from or to ${depot}.`,
        "DEPOT",
        depot,
      );
    const deadMetres = (run?.metres ?? 0) * buses;
    const cost = toKm(deadMetres) * costPerKmOf(this.inputs, this.options, busType) * this.discountedDays;
    this.loads.get(depot)?.add(busType, buses, deadMetres);
    this.runningCosts.set(depot, (this.runningCosts.get(depot) ?? 0) + cost);
    this.estimatedDeadMetres += (run?.estimatedMetres ?? 0) * buses;
    this.flows.push({ depot, from, to, busType, buses, deadMetres: run === null ? null : deadMetres });
  }

  close(): ExpansionFigures {
    for (const group of this.demand.values()) {
      if (group.sent === group.buses) continue;
      this.report(
        "DEMAND",
        `${describeGroup(group)} number ${group.buses}, and ${group.sent} are sent.`,
        "TERMINUS",
        group.from,
      );
    }
    const depots = [...this.loads.values()].map((load) => this.closeDepot(load));
    const sum = (field: Exclude<keyof ExpansionDepotFigures, "depot" | "capacity">): number =>
      depots.reduce((total, depot) => total + depot[field], 0);
    const [capitalCost, runningCost] = [sum("capitalCost"), sum("runningCost")];
    const { budget } = this.options;
    if (budget !== null && capitalCost > budget * (1 + MONEY_TOLERANCE)) {
      const message = `Building costs ${formatNumber(capitalCost, 2)}, and the budget is ${formatNumber(budget, 2)}.`;
      this.log.add("BUDGET", message);
    }
    return {
      totalCost: capitalCost + runningCost,
      capitalCost,
      runningCost,
      buses: sum("parked"),
      placesAdded: sum("added"),
      deadMetres: sum("deadMetres"),
      estimatedDeadMetres: this.estimatedDeadMetres,
      depots,
      flows: this.flows,
    };
  }

  private closeDepot(load: DepotLoad): ExpansionDepotFigures {
    const { code, capacity, maxExpansion, costPerPlace, fixedCost } = load.depot;
    const added = this.added.get(code) ?? 0;
    for (const { rule, message, subjects } of load.violations(added))
      this.log.add(rule, message, ...subjects);
    if (added > maxExpansion) {
      this.report(
        "MAX_EXPANSION",
        `Depot ${code} gains ${countOf(added, "place")}, and can gain ${maxExpansion}.`,
        "DEPOT",
        code,
      );
    }
    return {
      depot: code,
      capacity,
      added,
      parked: load.buses,
      deadMetres: load.deadMetres,
      capitalCost: added === 0 ? 0 : fixedCost + added * costPerPlace,
      runningCost: this.runningCosts.get(code) ?? 0,
    };
  }

  private accepts(depot: string, count: number, counted: string): boolean {
    if (!this.loads.has(depot)) {
      this.report("UNKNOWN_REFERENCE", `There is no depot ${depot}.`, "DEPOT", depot);
    } else if (!Number.isInteger(count) || count < 0) {
      this.report(
        "COUNT_INVALID",
        `Depot ${depot} has ${count} ${counted}, which is not a count.`,
        "DEPOT",
        depot,
      );
    } else {
      return true;
    }
    return false;
  }

  private report(rule: ExpansionViolationRule, message: string, type: Subject["type"], code: string): void {
    this.log.add(rule, message, { type, code });
  }
}
