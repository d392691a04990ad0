import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { ComparisonDocument } from "../generated/api.js";
import { NetworkLink } from "../networks/network-link.js";
import { FigureTable } from "../plans/figure-table.js";
import { planName } from "../plans/kinds.js";
import { Card } from "../ui/card.js";
import { Loaded } from "../ui/loaded.js";
import { Page } from "../ui/page.js";
import { InputChangesCard } from "./input-changes-card.js";
import { MovesCard } from "./moves-card.js";

export function ComparisonPage({ id, withId }: { id: string; withId?: string }): ReactNode {
  const query = useQuery(ComparisonDocument, { variables: { id, withId } });
  return (
    <Loaded query={query}>
      {({ planComparison: { before, after, figures, inputChanges } }) => {
        const spansTimetables = before !== null && before.timetableCode !== after.timetableCode;
        const headOf = (plan: typeof after): string =>
          `Version ${plan.version}${spansTimetables ? ` of ${plan.timetableCode}` : ""}`;
        const heads = { before: before ? headOf(before) : "Baseline", after: headOf(after) };
        return (
          <Page
            title={`${planName(after)}, against ${before ? `version ${before.version}` : "the baseline"}`}
            lead={
              before
                ? "What differs between the two, and why."
                : "The baseline is what the operator does today, measured by the same rules."
            }
            actions={[before, after].map(
              (plan, place) =>
                plan && (
                  <NetworkLink key={place} className="button" page={`/plans/${plan.id}`}>
                    Open version {plan.version}
                  </NetworkLink>
                ),
            )}
          >
            <div className="halves">
              <div className="stack">
                <Card title="Figures">
                  <FigureTable figures={figures} {...heads} />
                </Card>
                {before && <InputChangesCard kind={after.kind} changes={inputChanges} {...heads} />}
              </div>
              <MovesCard id={id} withId={withId} {...heads} />
            </div>
          </Page>
        );
      }}
    </Loaded>
  );
}
